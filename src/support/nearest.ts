import { distance } from 'fastest-levenshtein';

/** The candidate that `word` is most likely a slip for. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  const typed = word.toLowerCase();
  let best: string | undefined;
  let least = Math.max(2, Math.floor(typed.length / 3)) + 1;
  for (const candidate of candidates) {
    const known = candidate.toLowerCase();
    const isPart = typed.length > 2 && (known.startsWith(typed) || known.endsWith(`.${typed}`));
    const slips = Math.min(distance(typed, known), isPart ? 1.5 : Infinity);
    if (slips < least && slips < Math.max(typed.length, known.length)) [best, least] = [candidate, slips];
  }
  return best;
}

/** ` Did you mean …?` to end a message with, or `otherwise` when nothing is near. */
export function didYouMean(word: string, candidates: Iterable<string>, otherwise = ''): string {
  const match = nearest(word, candidates);
  return match === undefined ? otherwise : ` Did you mean ${match}?`;
}
