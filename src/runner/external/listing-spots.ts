/** A place in a listing: the index of a line, and the text there that the locator has picked out. */
export interface Spot {
  readonly index: number;
  readonly text: string;
  /** The groups of a regular expression. */
  readonly groups?: readonly (string | undefined)[];
  /** The index of the line on which the next section starts, if one does. */
  readonly limit?: number;
}

/** The columns of a line that lie in a section. */
interface Span {
  readonly index: number;
  readonly from: number;
  readonly to: number;
}

interface Section {
  readonly spans: Span[];
  limit?: number;
}

const NUMBER = String.raw`[-+]?(?:\d+(?:\.\d+)?|\.\d+)(?:[EeDd][-+]?\d+)?`;

export function escapeRegex(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

/** Finds the text, but not inside a longer word or number. */
export function anchorPattern(anchor: string): RegExp {
  return new RegExp(edgeBefore(anchor) + escapeRegex(anchor) + edgeAfter(anchor), 'gu');
}

/** A word may follow a number directly, as it does after carriage control or a full field. */
function edgeBefore(anchor: string): string {
  if (/^\d/.test(anchor)) return String.raw`(?<![\p{L}\d_.])`;
  return /^\p{L}/u.test(anchor) ? String.raw`(?<![\p{L}_]\d*)` : '';
}

function edgeAfter(anchor: string): string {
  if (/\d\.?$/.test(anchor)) return String.raw`(?![\p{L}\d_]|\.\d)`;
  return /\p{L}$/u.test(anchor) ? String.raw`(?![\p{L}\d_])` : '';
}

/** Finds a heading's fellows: `CASE 10` for `CASE  9`, and `CASE B` for `CASE A`. */
function formPattern(heading: string): RegExp {
  const text = heading.trim();
  const pieces = text.split(new RegExp(String.raw`${NUMBER}|(?<=\p{L}\s+)[A-Z]$`, 'u'));
  const label = /\p{L}\s+[A-Z]$/u.test(text) ? String.raw`(?:${NUMBER}|\b[A-Z]\b)` : NUMBER;
  const form = pieces
    .map((piece) => escapeRegex(piece.trim()).replace(/\s+/g, String.raw`\s+`))
    .join(String.raw`\s*${label}\s*`);
  // A bare number is a heading only at the start of a line, or every value would end the section.
  const before = pieces.join('') === '' ? '^' : pieces[0] ? edgeBefore(text) : '';
  return new RegExp(before + form + (pieces.at(-1) ? edgeAfter(text) : ''), 'gu');
}

/** The matches of `target` under each of the headings in turn. A text gives what follows it, and a regex its groups. */
export function findSpots(
  lines: readonly string[],
  headings: readonly string[],
  target: string | RegExp,
  stopsAtRepeat: boolean,
): Spot[] {
  let sections: Section[] = [{ spans: lines.map((_, index) => ({ index, from: 0, to: Infinity })) }];
  for (const heading of headings)
    sections = sections.flatMap((section) => sectionsUnder(heading, section, lines));
  const pattern = typeof target === 'string' ? anchorPattern(target) : new RegExp(target, 'g');
  return sections.flatMap(({ spans, limit }) =>
    spans.flatMap((span) => {
      const { index, to } = span;
      const matches = matchesIn(span, pattern, lines).filter(([whole], nth) => whole !== '' || nth === 0);
      return matches.map(({ 0: whole, index: column }, nth): Spot => {
        const groups = matches[nth]?.slice(1) ?? [];
        if (typeof target !== 'string') return { index, limit, text: groups[0] ?? whole, groups };
        const end = (stopsAtRepeat ? matches[nth + 1]?.index : undefined) ?? to;
        return { index, limit, text: lines[index]?.slice(column + whole.length, end) ?? '' };
      });
    }),
  );
}

/** A section runs from the heading to the next of its form. The same heading again, as on a new page, continues it. */
function sectionsUnder(heading: string, outer: Section, lines: readonly string[]): Section[] {
  const [exact, form] = [anchorPattern(heading), formPattern(heading)];
  const sections: Section[] = [];
  let open: Section | undefined;
  for (const span of outer.spans) {
    const own = matchesIn(span, exact, lines);
    const others = matchesIn(span, form, lines).filter((other) => !own.some((one) => overlap(one, other)));
    const marks = [...own, ...others].sort((a, b) => a.index - b.index);
    if (marks.length === 0) open?.spans.push(span);
    for (const [nth, mark] of marks.entries()) {
      if (!own.includes(mark)) {
        if (open) open.limit = span.index;
        open = undefined;
        continue;
      }
      if (!open) {
        open = { spans: [], limit: outer.limit };
        sections.push(open);
      }
      const from = nth === 0 ? span.from : mark.index;
      open.spans.push({ index: span.index, from, to: marks[nth + 1]?.index ?? span.to });
    }
  }
  return sections;
}

function overlap(a: RegExpExecArray, b: RegExpExecArray): boolean {
  return a.index < b.index + b[0].length && b.index < a.index + a[0].length;
}

function matchesIn({ index, from, to }: Span, pattern: RegExp, lines: readonly string[]): RegExpExecArray[] {
  const line = lines[index] ?? '';
  // Most lines have no match, and matchAll copies the pattern each time.
  if (line.search(pattern) < 0) return [];
  return [...line.matchAll(pattern)].filter((match) => match.index >= from && match.index < to);
}
