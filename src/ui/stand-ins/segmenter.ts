import { NARROW } from './string-width.ts';

type Segment = Pick<Intl.SegmentData, 'segment' | 'index'>;
let real: Intl.Segmenter | undefined;

/** In the bundle this stands in for Intl.Segmenter, which is slow to make and to run, and seldom needed. */
export class Segmenter {
  segment(text: string): Iterable<Segment> {
    if (NARROW.test(text.replaceAll('\x1b', '')))
      return Array.from(text, (segment, index) => ({ segment, index }));
    real ??= new (Reflect.get(Intl, 'Segmenter'))();
    return real.segment(text);
  }
}

export { Segmenter as 'Intl.Segmenter' };
