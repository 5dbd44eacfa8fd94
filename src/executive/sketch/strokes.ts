import type { Variable } from '../../database/templates/template.ts';
import { lengthUnitOf, type Sheet, sheetOf } from '../../database/values/sheet.ts';
import type { Value } from '../../database/values/value.ts';
import { bulgeOf, type Point } from '../../kernels/outline/edge.ts';
import {
  bulgeForRadius,
  chamfered,
  circle,
  edgeAt,
  extended,
  filleted,
  stretched,
  tangentBulge,
  withoutCorner,
} from '../../kernels/outline/editing.ts';
import type { Loop, Vertex } from '../../kernels/outline/loop.ts';
import { UserError } from '../../support/errors.ts';
import { didYouMean } from '../../support/nearest.ts';
import { count, excerpt, listOf } from '../../support/words.ts';
import { firstWord } from '../arguments.ts';
import { Clauses, SUBJECT } from './clauses.ts';
import { type Corner, cornerAt, countCorners } from './corners.ts';

type Stroke = (clauses: Clauses, sheet: Sheet) => readonly Loop[];

/** A stroke that changes the loop of the corner that it names. */
function atCorner(change: (clauses: Clauses, corner: Corner) => Loop, keyword = SUBJECT): Stroke {
  return (clauses, sheet) => {
    const corners = countCorners(sheet);
    if (corners === 0) throw new UserError('The sketch is empty. START a loop first.');
    const number =
      keyword === SUBJECT || clauses.has(keyword)
        ? clauses.take(keyword, "The corner's number")
        : String(corners);
    const corner = /^\d+$/.test(number) ? cornerAt(sheet, Number(number) - 1) : undefined;
    if (!corner)
      throw new UserError(
        `There is no corner ${excerpt(number)}; the sketch has ${count(corners, 'corner')}.`,
      );
    return sheet.loops.with(corner.place, change(clauses, corner)).filter(({ length }) => length > 0);
  };
}

const STROKES: Readonly<Record<string, Stroke>> = {
  START: (clauses, { loops }) => [...loops, [{ ...clauses.point(SUBJECT), bulge: 0 }]],
  CIRCLE: (clauses, { loops }) => [...loops, circle(clauses.point(SUBJECT), clauses.size('DIAMETER'))],
  LINE: atCorner(
    (clauses, { loop, index }) => extended(loop, index, clauses.destination(edgeAt(loop, index).from), 0),
    'AFTER',
  ),
  ARC: atCorner((clauses, { loop, index }) => {
    const { from } = edgeAt(loop, index);
    const to = clauses.destination(from);
    const isTangent = !clauses.has('RADIUS') && !clauses.has('ANGLE');
    return extended(
      loop,
      index,
      to,
      isTangent ? tangentBulge(loop, index, to) : givenBulge(clauses, from, to),
    );
  }, 'AFTER'),
  MOVE: atCorner((clauses, { loop, index }) => {
    const { from, bulge } = edgeAt(loop, index);
    return loop.with(index, { ...clauses.destination(from), bulge });
  }),
  LENGTH: atCorner((clauses, { loop, index }) => stretched(loop, index, clauses.size('TO'))),
  BEND: atCorner((clauses, { loop, index }) => {
    const { from, to } = edgeAt(loop, index);
    return loop.with(index, { ...from, bulge: givenBulge(clauses, from, to) });
  }),
  FILLET: atCorner((clauses, { loop, index }) => filleted(loop, index, clauses.size('RADIUS'))),
  CHAMFER: atCorner((clauses, { loop, index }) => chamfered(loop, index, clauses.size('BY'))),
  DEL: atCorner((_, { loop, index }) => withoutCorner(loop, index)),
  ERASE: atCorner(() => []),
  CLEAR: () => [],
};

/** The outline after one stroke, such as `LINE BY 2, 0`. */
export function afterStroke(variable: Variable, value: Value | undefined, text: string): Sheet {
  const { word = '', rest = '' } = firstWord(text) ?? {};
  const verbs = Object.keys(STROKES);
  const stroke = STROKES[verbs.find((verb) => verb === word.toUpperCase()) ?? ''];
  if (!stroke)
    throw new UserError(
      `A stroke starts with ${listOf(verbs)}, not ${excerpt(word)}.${didYouMean(word, verbs)}`,
    );
  const isBlank = value?.shape !== 'table' || value.rows.length === 0;
  const field = variable.columns.find(({ name }) => name === 'x') ?? variable;
  const clauses = new Clauses(rest, field, isBlank ? undefined : lengthUnitOf(variable, value));
  const sheet = sheetOf(variable, value, clauses.unit);
  const loops = stroke(clauses, sheet);
  clauses.end();
  const untouched = new Set(sheet.loops.flat());
  return { ...sheet, loops: loops.map((loop) => withoutRounding(loop, untouched)) };
}

function givenBulge(clauses: Clauses, from: Point, to: Point): number {
  if (!clauses.has('ANGLE')) return bulgeForRadius(from, to, clauses.length('RADIUS'));
  const sweep = clauses.angle('ANGLE');
  if (Math.abs(sweep) >= 2 * Math.PI) throw new UserError('An arc turns through less than 360 deg.');
  return bulgeOf(sweep);
}

/** So that 0.1 and 0.2 make 0.3, and a line at 90 deg is upright. */
function withoutRounding(loop: Loop, untouched: ReadonlySet<Vertex>): Loop {
  const size = loop.reduce((most, { x, y }) => Math.max(most, Math.abs(x), Math.abs(y)), 0);
  const clean = (value: number, scale: number): number => {
    const short = Math.abs(value) < 1e-15 * scale ? 0 : Number(value.toPrecision(12));
    return Math.abs(short - value) <= 1e-15 * scale ? short : value;
  };
  return loop.map((vertex) =>
    untouched.has(vertex)
      ? vertex
      : { x: clean(vertex.x, size), y: clean(vertex.y, size), bulge: clean(vertex.bulge, 1) },
  );
}
