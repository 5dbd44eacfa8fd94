export async function runFullScreen(_: unknown): Promise<number> {
  return 0;
}
