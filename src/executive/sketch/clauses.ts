import type { Field } from '../../database/templates/template.ts';
import { parseDatum, unitIn } from '../../database/values/parse.ts';
import { plainCell } from '../../database/values/to-data.ts';
import { along, type Point } from '../../kernels/outline/edge.ts';
import { UserError } from '../../support/errors.ts';
import { excerpt } from '../../support/words.ts';

const KEYWORD = /(?:^|\s+)(TO|BY|AT|RADIUS|ANGLE|DIAMETER|AFTER|UNIT)(?=\s|$)/i;
/** The clause that follows the verb without a keyword. */
export const SUBJECT = '';

/** The words after a stroke's verb. Each clause is taken once, and lengths come in one unit. */
export class Clauses {
  /** The one that lengths come in. */
  readonly unit: string;
  private readonly bareUnit: string;
  private readonly left = new Map<string, string>();

  /** `field` is the outline's x. Without `keptUnit`, the outline takes the unit that is written. */
  constructor(
    text: string,
    private readonly field: Field,
    keptUnit: string | undefined,
  ) {
    const parts = [SUBJECT, ...text.split(KEYWORD)];
    for (let place = 0; place < parts.length; place += 2) {
      const [keyword, words] = [(parts[place] ?? '').toUpperCase(), (parts[place + 1] ?? '').trim()];
      if (this.left.has(keyword)) throw new UserError(`${keyword} is there twice.`);
      if (keyword !== SUBJECT || words !== '') this.left.set(keyword, words);
    }
    this.bareUnit = this.has('UNIT') ? this.take('UNIT') : field.unit;
    const first = ['TO', 'BY', SUBJECT].flatMap((keyword) => this.left.get(keyword)?.split(',') ?? []);
    this.unit = keptUnit ?? (first.map(unitIn).find(Boolean) || this.bareUnit);
  }

  has(keyword: string): boolean {
    return this.left.has(keyword);
  }

  take(keyword: string, what = 'A value'): string {
    const words = this.left.get(keyword);
    this.left.delete(keyword);
    if (!words)
      throw new UserError(
        keyword === SUBJECT ? `${what} is missing.` : `${keyword} and its value are missing.`,
      );
    return words;
  }

  length(keyword: string): number {
    return this.number(this.take(keyword), this.field, this.bareUnit, this.unit);
  }

  size(keyword: string): number {
    const size = this.length(keyword);
    if (size <= 0) throw new UserError(`The size after ${keyword} must be above 0.`);
    return size;
  }

  /** Radians; a bare number is in degrees. */
  angle(keyword: string): number {
    return this.number(this.take(keyword), { ...this.field, unit: 'deg' }, 'deg', 'rad');
  }

  /** As in an array, one unit serves both numbers. */
  point(keyword: string): Point {
    const words = this.take(keyword, 'The point');
    const pair = words.split(',');
    if (pair.length !== 2) throw new UserError(`"${excerpt(words)}" is not a point such as 2, 1.5.`);
    const bareUnit = pair.map(unitIn).find(Boolean) ?? this.bareUnit;
    const [x = 0, y = 0] = pair.map((number) => this.number(number, this.field, bareUnit, this.unit));
    return { x, y };
  }

  /** `TO x, y`, `BY dx, dy` or `BY length AT angle`. */
  destination(from: Point): Point {
    if (!this.has('BY')) return this.point('TO');
    if (this.has('AT')) return along(from, this.angle('AT'), this.length('BY'));
    const { x, y } = this.point('BY');
    return { x: from.x + x, y: from.y + y };
  }

  end(): void {
    for (const [keyword, words] of this.left)
      throw new UserError(`"${excerpt(`${keyword} ${words}`.trim())}" has no place here.`);
  }

  private number(text: string, field: Field, bareUnit: string, unit: string): number {
    const label = field.unit === 'deg' ? 'The angle' : 'A length';
    const datum = parseDatum(text, field, label, bareUnit);
    if (datum === null) throw new UserError('A number is missing.');
    return Number(plainCell(datum, unit, label));
  }
}
