import {
  type Misfit,
  NotAShaft,
  type Profile,
  profileOf,
  type Simplification,
} from '../../kernels/mechanics/profile.ts';
import { roundOffOf } from '../../kernels/outline/chain.ts';
import { firstCrossing } from '../../kernels/outline/crossing.ts';
import type { Edge } from '../../kernels/outline/edge.ts';
import { edgesOf, type Loop } from '../../kernels/outline/loop.ts';
import { UserError } from '../../support/errors.ts';
import { groupBy } from '../../support/group-by.ts';
import { abridged } from '../../support/words.ts';
import type { Variable } from '../templates/template.ts';
import { valueFromData } from '../values/from-data.ts';
import type { Value } from '../values/value.ts';
import { describeFlaw, showCoordinate, showPoint, usualTolerance } from './drawing-source.ts';

/** A side view of a shaft, in `unit`. A sketch is taken to be about y = 0, unless it is plainly whole. */
export interface ShaftView {
  readonly edges: readonly Edge[];
  readonly centreLines: readonly Edge[];
  readonly unit: string;
  readonly tolerance: number;
  readonly isSketch?: boolean;
}

const MISFITS: Readonly<Record<Misfit, (place: string) => string>> = {
  'no length': (place) => `what is drawn at ${place} has no length along x, or no diameter`,
  'no axis': (place) => `nothing tells where the axis of the view at ${place} is. Draw a centre line`,
  upright: (place) => `the view at ${place} is taller than it is long. Lay it along x, with a centre line`,
  'loose end': (place) => `a line ends at ${place} and meets nothing, so there is a gap or a stray line`,
  empty: (place) => `there is no material at ${place}`,
  unsymmetric: (place) => `the edge at ${place} has no mirror image across the axis`,
  layered: (place) => `at ${place} there is an edge besides the outer surface and one bore`,
  'round hole': (place) => `the round hole or slot at ${place} is not a bore`,
  'no wall': (place) => `it has no thickness at ${place}`,
};

const SIMPLIFICATIONS: Readonly<Record<Simplification, string>> = {
  fillet: 'Fillets are squared off',
  curve: 'Curves are followed by short tapers',
  'tapered bore': 'A changing bore is followed in steps',
};

const BASES: Readonly<Record<Profile['axis']['basis'], string>> = {
  'centre line': 'the centre line',
  symmetry: 'its line of symmetry',
  origin: 'an assumed axis',
  doubtful: 'an assumed axis',
};

/** The sections of the shaft that an outline shows, whole or half. */
export function sectionsOf(
  loops: readonly Loop[],
  unit: string,
  variable: Variable,
  warn: (message: string) => void,
): Value {
  if (loops.length === 0) throw new UserError('The outline is empty.');
  const crossing = firstCrossing(loops);
  if (crossing) throw new UserError(describeFlaw({ kind: 'crossing', at: crossing }, unit));
  const view = {
    edges: loops.flatMap(edgesOf),
    centreLines: [],
    unit,
    tolerance: usualTolerance(unit),
    isSketch: true,
  };
  return sectionsValue(recogniseShaft(view, warn), unit, variable);
}

/** Since a view can be read in more than one way, `warn` is told how it was. */
export function recogniseShaft(view: ShaftView, warn: (message: string) => void): Profile {
  const { edges, centreLines, unit, tolerance, isSketch } = view;
  try {
    const profile = profileOf(edges, centreLines, Math.max(tolerance, roundOffOf(edges)), {
      trustsOrigin: isSketch,
    });
    for (const note of notesOn(profile, unit)) warn(note);
    return profile;
  } catch (error) {
    if (!(error instanceof NotAShaft)) throw error;
    throw new UserError(`This is not a shaft: ${MISFITS[error.misfit](showPoint(error.point, unit))}.`);
  }
}

export function sectionsValue({ sections }: Profile, unit: string, variable: Variable): Value {
  const rows = sections.map(({ left, right, ...section }) => {
    const [diameter, end, bore] = [section.diameter, section.endDiameter, section.bore].map(withoutRoundOff);
    return {
      length: withoutRoundOff(right - left),
      diameter,
      diameter_end: end === diameter ? null : end,
      bore: bore || null,
    };
  });
  return valueFromData(rows, variable, () => unit);
}

/** A difference of coordinates has lost the last few digits. */
export function withoutRoundOff(length: number): number {
  return Number(length.toPrecision(12));
}

function notesOn({ sections, axis, isHalf, simplified }: Profile, unit: string): string[] {
  const listed = (items: string[]): string => abridged(items, 6).join(', ').replace(/\.$/, '');
  const isBored = (index: number): boolean => (sections[index]?.bore ?? 0) > 0;
  const starts = sections.filter((_, index) => isBored(index) && !isBored(index - 1));
  const ends = sections.filter((_, index) => isBored(index) && !isBored(index + 1));
  const bores = starts.map(
    ({ left }, index) => `${showCoordinate(left)} to ${showCoordinate(ends[index]?.right ?? left)}`,
  );
  const core = bores.length > 0 ? `with a bore from x = ${listed(bores)} ${unit}` : 'solid';
  return [
    `Read as ${isHalf ? 'half' : 'the whole'} of a shaft about ${BASES[axis.basis]} at y = ${showCoordinate(axis.y)} ${unit}, ${core}.`,
    ...[...groupBy(simplified, ({ kind }) => kind)].map(
      ([kind, places]) =>
        `${SIMPLIFICATIONS[kind]}, at x = ${listed([...new Set(places.map(({ x }) => showCoordinate(x)))])} ${unit}.`,
    ),
  ];
}
