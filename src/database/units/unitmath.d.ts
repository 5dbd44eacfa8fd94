declare module 'unitmath/es/UnitMath.js' {
  interface Parsed {
    readonly value: number;
    readonly dimension: readonly number[];
    readonly units: readonly { readonly unit: { readonly offset: number; readonly value: number } }[];
    toSI(): Parsed;
  }
  const unit: {
    (text: string): Parsed;
    exists(name: string): boolean;
    definitions(): { units: Record<string, unknown> };
  };
  export default unit;
}
