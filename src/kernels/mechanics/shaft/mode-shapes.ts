import { BandedMatrix, solveOnce } from '../../numerics/banded.ts';
import { evaluate, zeros } from '../../numerics/polynomial.ts';
import type { ModeShapes } from './model.ts';
import type { State } from './pieces.ts';
import type { Rotor } from './rotor.ts';

/** The shaft is shaken this far off resonance, where its response is finite but all of one mode. */
const DETUNING = 1e-11;
/** Shaking cannot tell apart modes whose λ are within this share, so their shapes are kept orthogonal instead. */
const TWINS = 1e-7;
const SHAKES = 2;

const INTERVALS = 100;
const INTERVALS_PER_SUPPORT = 8;
/** Of peaks that are equal to within this share, the leftmost is made positive. */
const EQUAL_PEAKS = 1e-6;

/** The deflection in each mode, at every joint and evenly between them, scaled to a greatest value of 1. */
export function modeShapes(rotor: Rotor, lambdas: readonly number[]): ModeShapes {
  const { joints, pieces } = rotor;
  const supports = joints.filter(({ stiffness }) => stiffness > 0).length;
  const spacing = joints.at(-1)!.x / Math.max(INTERVALS, INTERVALS_PER_SUPPORT * supports);
  const stations = pieces.map(({ segment }) => {
    const count = Math.max(1, Math.round(segment.length / spacing));
    return Array.from({ length: count }, (_, k) => k / count);
  });

  const shapes = inverseIteration(rotor, lambdas).map((states, mode) => {
    const shape: number[] = [];
    for (let i = 0; i < joints.length; i++) {
      shape.push(states[4 * i]!);
      const between = stations[i]?.slice(1);
      if (!between?.length) continue;
      const y = pieces[i]!.deflection(states.slice(4 * i, 4 * i + 4), lambdas[mode]!);
      for (const t of between) shape.push(evaluate(y, t));
    }
    return normalised(shape);
  });
  const x = pieces.flatMap(({ segment }, i) => stations[i]!.map((t) => joints[i]!.x + t * segment.length));
  return { x: [...x, joints.at(-1)!.x], shapes };
}

/** For each mode, the states just right of the joints, one after another. The inertia of one response drives the next. */
function inverseIteration(rotor: Rotor, lambdas: readonly number[]): number[][] {
  const masses = lumpedMasses(rotor);
  const product = (a: readonly number[], b: readonly number[]): number =>
    masses.reduce((sum, mass, i) => sum + mass * a[4 * i]! * b[4 * i]!, 0);
  const modes: number[][] = [];
  for (const [mode, lambda] of lambdas.entries()) {
    const twins = modes.filter((_, earlier) => lambda - lambdas[earlier]! < TWINS * lambda);
    const respond = forcedResponse(rotor, lambda * (1 - DETUNING));
    // Any irregular start has some of every mode in it
    let states = zeros(4 * masses.length);
    for (let i = 0; i < masses.length; i++) states[4 * i] = Math.sin((i + mode + 1) ** 2);
    for (let shake = 0; shake < SHAKES; shake++) {
      const factor = lambda / Math.sqrt(product(states, states));
      states = respond(masses.map((mass, i) => factor * mass * states[4 * i]!));
      for (const twin of twins) {
        const share = product(states, twin) / product(twin, twin);
        for (let k = 0; k < states.length; k++) states[k]! -= share * twin[k]!;
      }
    }
    modes.push(states);
  }
  return modes;
}

/** Lumping only shapes the driving forces, to which the shape of a resonance owes nothing. */
function lumpedMasses({ joints, pieces, density }: Rotor): number[] {
  const volume = (i: number): number => pieces[i]?.segment.volume ?? 0;
  return joints.map(({ mass }, i) => mass + (density * (volume(i - 1) + volume(i))) / 2);
}

/**
 * The states under a harmonic force at each joint. Unknowns 4i to 4i + 3 are the state just right of joint i, but with
 * y and θ divided by their springs' `give`, so that a rigid support's unknown is its reaction. Rows 4i - 2 and 4i - 1
 * join y and θ to the piece before, rows 4i and 4i + 1 balance the joint, and the last two free the right end.
 */
function forcedResponse(rotor: Rotor, lambda: number): (forces: readonly number[]) => number[] {
  const { joints, pieces } = rotor;
  const size = 4 * joints.length;
  const A = new BandedMatrix(size, 5);
  const T = zeros(16);
  const gives = zeros(size).fill(1);
  const typical = typicalState(rotor);

  for (const [i, { mass, stiffness, rotationalStiffness }] of joints.entries()) {
    for (let k = 0; k < 2; k++) {
      const spring = k === 0 ? stiffness : rotationalStiffness;
      const reference = typical[k + 2]! / typical[k]!;
      const give = Math.min(1, reference / spring);
      gives[4 * i + k] = give;
      A.set(4 * i + k, 4 * i + k, (k === 0 ? give * lambda * mass : 0) - Math.min(spring, reference));
      A.set(4 * i + k, 4 * i + k + 2, 1);
      if (i > 0) A.set(4 * i + k - 2, 4 * i + k, give);
    }
    if (i === 0) continue;
    pieces[i - 1]!.transfer(lambda, T);
    for (let entry = 0; entry < 16; entry++) {
      const column = 4 * i - 4 + (entry % 4);
      A.set(4 * i - 2 + (entry >> 2), column, -T[entry]! * gives[column]!);
    }
  }
  A.set(size - 2, size - 2, 1);
  A.set(size - 1, size - 1, 1);

  const sizes = gives.map((_, column) => typical[column % 4]!);
  return (forces) => {
    const b = zeros(size);
    for (let i = 0; i < forces.length; i++) b[4 * i] = -forces[i]!;
    const states = solveOnce(A, b, sizes);
    for (let k = 0; k < size; k++) states[k]! *= gives[k]!;
    return states;
  };
}

/** That of an average span under a unit force. */
function typicalState({ joints, pieces }: Rotor): State {
  const spans = joints.filter(({ stiffness }) => stiffness > 0).length;
  const length = joints.at(-1)!.x / spans;
  const flexibility = pieces.reduce((sum, { segment }) => sum + segment.byMoment.turn, 0) / spans;
  return [flexibility * length ** 2, flexibility * length, 1, length];
}

/** Adding 0 turns -0 into 0. */
function normalised(shape: readonly number[]): number[] {
  const peak = shape.reduce((most, y) => Math.max(most, Math.abs(y)), 0);
  const sign = Math.sign(shape.find((y) => Math.abs(y) >= (1 - EQUAL_PEAKS) * peak)!);
  return shape.map((y) => (sign * y) / peak + 0);
}
