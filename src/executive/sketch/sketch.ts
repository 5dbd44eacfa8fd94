import { Configuration } from '../../database/configuration.ts';
import { Transaction } from '../../database/store/transaction.ts';
import type { Variable } from '../../database/templates/template.ts';
import { lengthUnitOf, type Sheet, sheetOf, valueOfSheet } from '../../database/values/sheet.ts';
import type { Value } from '../../database/values/value.ts';
import { firstCrossing } from '../../kernels/outline/crossing.ts';
import { arcOf, direction, type Edge, lengthOf, type Point } from '../../kernels/outline/edge.ts';
import { edgeAt } from '../../kernels/outline/editing.ts';
import type { Figure } from '../../plot/figure.ts';
import { outlineFigure } from '../../programs/outline-figure.ts';
import { formatNumber } from '../../support/numbers.ts';
import { count } from '../../support/words.ts';
import type { Executive } from '../executive.ts';
import { cornerAt, countCorners } from './corners.ts';
import { afterStroke } from './strokes.ts';

const DIGITS = 7;

/** An outline that is open in a sketcher. Every front end's works through this, in the unit that is shown. */
export class Sketch {
  sheet!: Sheet;
  private value?: Value;

  constructor(
    readonly variable: Variable,
    readonly executive: Executive,
  ) {
    this.reload();
  }

  reload(): void {
    const { session } = this.executive;
    this.value = new Configuration(new Transaction(), session.activeObject('CFG').path).valueOf(
      this.variable,
    );
    this.sheet = this.shown(this.value);
  }

  /** What a stroke would make of it. */
  trial(stroke: string): Sheet {
    return this.shown(
      valueOfSheet(afterStroke(this.variable, this.value, this.withUnit(stroke)), this.variable),
    );
  }

  commandFor(stroke: string): string {
    return `SKETCH ${this.variable.name} ${/^INTO\b/i.test(stroke) ? stroke : this.withUnit(stroke)}`;
  }

  figureOf(sheet: Sheet, row?: number): Figure {
    return outlineFigure(
      this.variable.name,
      sheet.loops,
      sheet.unit,
      row === undefined ? undefined : edgeFrom(sheet, row),
    );
  }

  private withUnit(stroke: string): string {
    const isInTemplateUnit = this.sheet.unit === lengthUnitOf(this.variable, undefined);
    return isInTemplateUnit || /\bUNIT\b/i.test(stroke) ? stroke : `${stroke} UNIT ${this.sheet.unit}`;
  }

  private shown(value: Value | undefined): Sheet {
    return sheetOf(this.variable, value, this.executive.session.units(lengthUnitOf(this.variable, value)));
  }
}

export function describeSheet(sheet: Sheet): string {
  const crossing = firstCrossing(sheet.loops.filter(({ length }) => length > 2));
  const size = `${count(sheet.loops.length, 'loop')}, ${count(countCorners(sheet), 'corner')}`;
  return crossing ? `${size}; edges cross at ${describePoint(crossing)} ${sheet.unit}` : size;
}

/** A corner, and the edge that leaves it. */
export function describeCorner(sheet: Sheet, row: number): string {
  const edge = edgeFrom(sheet, row);
  if (!edge) return '';
  const arc = arcOf(edge);
  const degrees = (angle: number): string => `${formatNumber((angle * 180) / Math.PI, DIGITS)} deg`;
  const shape = arc
    ? `arc of radius ${formatNumber(arc.radius, DIGITS)} through ${degrees(arc.sweep)}`
    : `line of ${formatNumber(lengthOf(edge), DIGITS)} at ${degrees(direction(edge.from, edge.to))}`;
  return `${describePoint(edge.from)} ${sheet.unit}${edge.from === edge.to ? '' : `, then a${arc ? 'n' : ''} ${shape}`}`;
}

function describePoint({ x, y }: Point): string {
  return `(${formatNumber(x, DIGITS)}, ${formatNumber(y, DIGITS)})`;
}

function edgeFrom(sheet: Sheet, row: number): Edge | undefined {
  const corner = cornerAt(sheet, row);
  return corner && edgeAt(corner.loop, corner.index);
}
