/** What a piece of text or a mark means. Each output device picks the colour. */
export type Tone = 'plain' | 'muted' | 'primary' | 'secondary' | 'tertiary' | 'good' | 'warning' | 'bad';

export interface Span {
  readonly text: string;
  readonly tone?: Tone;
  readonly bold?: boolean;
  readonly inverse?: boolean;
}

export type Line = readonly Span[];

export function textOf(line: Line): string {
  return line.map((span) => span.text).join('');
}
