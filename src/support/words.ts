export function sameName(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}

/** `a, b or c` */
export function listOf(words: readonly string[], conjunction: 'and' | 'or' = 'or'): string {
  if (words.length < 2) return words.join('');
  return `${words.slice(0, -1).join(', ')} ${conjunction} ${words.at(-1)}`;
}

/** Keeps an enormous input from swamping the message that quotes it. */
export function excerpt(text: string, length = 60): string {
  return text.length > length ? `${text.slice(0, length - 3)}...` : text;
}

export const QUOTED: RegExp = /"(?:[^"\\]|\\.)*"|'[^']*'/;

/** Double quotes take JSON's escapes, so any text fits on one line; single quotes take none. */
export function unquote(text: string): string {
  if (text.length < 2 || text[0] !== text.at(-1)) return text;
  if (text[0] === "'") return text.slice(1, -1);
  if (text[0] !== '"') return text;
  return text.slice(1, -1).replace(/\\(u[0-9a-fA-F]{4}|["\\/bfnrt])/g, (code) => JSON.parse(`"${code}"`));
}

export function quote(text: string): string {
  return JSON.stringify(text);
}

/** `text` as one word of a command. */
export function asWord(text: string): string {
  return /^[^\s"'\p{Cc}]+$/u.test(text) ? text : quote(text);
}

/** The first lines of a long list, and how many more there are. */
export function abridged(lines: readonly string[], most = 20): string[] {
  return lines.length > most ? [...lines.slice(0, most), `and ${lines.length - most} more.`] : [...lines];
}
