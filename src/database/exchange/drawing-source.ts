import { type DxfDocument, parseDocument, UNIT_CODES } from '../../formats/dxf/document.ts';
import { type Drawing, drawingOf, usedLayers } from '../../formats/dxf/drawing.ts';
import type { Flaw } from '../../kernels/outline/chain.ts';
import { distance, type Point } from '../../kernels/outline/edge.ts';
import { UserError } from '../../support/errors.ts';
import { didYouMean } from '../../support/nearest.ts';
import { formatNumber } from '../../support/numbers.ts';
import { listOf, sameName } from '../../support/words.ts';
import type { Field } from '../templates/template.ts';
import { requireUnit } from '../units/systems.ts';
import { convert } from '../units/unit.ts';
import { readDatum } from '../values/parse.ts';
import { plainCell } from '../values/to-data.ts';
import type { Source } from './exchange.ts';

/** A drawing with the unit of its coordinates, and the widest gap to close in that unit. */
export interface MeasuredDrawing extends Drawing {
  readonly unit: string;
  readonly tolerance: number;
}

const TOLERANCE: Field = {
  name: 'TOL',
  unit: 'mm',
  type: 'real',
  description: '',
  limits: {},
  optional: true,
};

export const usualTolerance = (unit: string): number => convert(0.01, 'mm', unit);

export function readDrawing(source: Source, isMarker?: (block: string) => boolean): MeasuredDrawing {
  const { file, layers } = source;
  const document = parseDocument(source.text, file);
  if (layers) requireLayers(layers, usedLayers(document), file);
  const drawing = drawingOf(document, { layers, isMarker });
  if (drawing.edges.length === 0) {
    throw new UserError([`${file} has no lines or arcs to read.`, ...drawing.notes].join(' '));
  }
  for (const note of drawing.notes) source.warn?.(note);
  const unit = unitOf(document, source);
  return { ...drawing, unit, tolerance: toleranceOf(source, unit) };
}

/** Round-off in a coordinate that should be zero would only distract. */
export function showCoordinate(value: number): string {
  return formatNumber(Number(value.toFixed(9)));
}

export function showPoint({ x, y }: Point, unit: string): string {
  return `(${showCoordinate(x)}, ${showCoordinate(y)}) ${unit}`;
}

export function describeFlaw(flaw: Flaw, unit: string): string {
  const place = showPoint(flaw.at, unit);
  if (flaw.kind !== 'gap') {
    return flaw.kind === 'branch'
      ? `The outline has a branch at ${place}.`
      : `The outline crosses itself at ${place}.`;
  }
  if (!flaw.to) return `The outline has a gap: it ends at ${place}.`;
  const width = formatNumber(distance(flaw.at, flaw.to), 4);
  return `The outline has a gap of ${width} ${unit} from ${place} to ${showPoint(flaw.to, unit)}.`;
}

/** A refusal of what is drawn, with what was left out and the options that might get round it. */
export function drawingFault(
  file: string,
  faults: readonly string[],
  drawing: MeasuredDrawing,
  hasGap: boolean,
): UserError {
  const { layers, notes, tolerance, unit } = drawing;
  const advice = [
    ...notes,
    hasGap && `Gaps up to ${formatNumber(tolerance, 4)} ${unit} are closed; TOL sets another limit.`,
    layers.length > 1 && `LAYER chooses among the layers ${listOf(layers, 'and')}.`,
  ];
  return new UserError([...faults.map((fault) => `${file}: ${fault}`), ...advice.filter(Boolean)].join('\n'));
}

function requireLayers(wanted: readonly string[], used: readonly string[], file: string): void {
  const missing = wanted.find((name) => !used.some((layer) => sameName(layer, name)));
  if (missing === undefined || used.length === 0) return;
  const advice = didYouMean(missing, used, ` It uses ${listOf(used, 'and')}.`);
  throw new UserError(`${file} has nothing on a layer ${missing}.${advice}`);
}

function unitOf(document: DxfDocument, { file, unit, warn }: Source): string {
  const code = document.setting('$INSUNITS') ?? 0;
  const stated = Object.keys(UNIT_CODES).find((name) => UNIT_CODES[name] === code);
  if (unit !== undefined) {
    const given = requireUnit(unit, 'mm', "A drawing's unit");
    if (stated && convert(1, stated, given) !== 1)
      warn?.(`UNIT ${given} overrides the unit that ${file} states, ${stated}.`);
    return given;
  }
  if (stated) return stated;
  if (code !== 0) throw new UserError(`${file} has the unusual $INSUNITS ${code}. Give its unit after UNIT.`);
  const isMetric = document.setting('$MEASUREMENT') === 1;
  const assumed = isMetric ? 'millimetres are assumed from its metric settings' : 'inches are assumed';
  warn?.(`${file} does not state its units, so ${assumed}. UNIT gives another.`);
  return isMetric ? 'mm' : 'in';
}

function toleranceOf({ tolerance }: Source, unit: string): number {
  if (tolerance === undefined) return usualTolerance(unit);
  const width = Number(plainCell(readDatum(tolerance.trim(), TOLERANCE, 'TOL', unit), unit, 'TOL'));
  if (width < 0) throw new UserError(`TOL = ${tolerance}: it cannot be negative.`);
  return width;
}
