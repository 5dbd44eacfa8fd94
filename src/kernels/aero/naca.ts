import { UserError } from '../../support/errors.ts';
import type { Point } from '../outline/edge.ts';
import type { Airfoil } from './airfoil.ts';

/** The height and the slope of a mean line, at a share of the chord. */
type MeanLine = (x: number) => readonly [height: number, slope: number];

/** r, k1 and k2/k1 by the second and third digits, for a first digit of 2 (NACA Reports 537 and 824). */
const FIVE_DIGIT_LINES: Readonly<Record<string, readonly [number, number, number]>> = {
  10: [0.058, 361.4, 0],
  20: [0.126, 51.64, 0],
  30: [0.2025, 15.957, 0],
  40: [0.29, 6.643, 0],
  50: [0.391, 3.23, 0],
  21: [0.13, 51.99, 0.000764],
  31: [0.217, 15.793, 0.00677],
  41: [0.318, 6.52, 0.0303],
  51: [0.441, 3.191, 0.1355],
};

const EDGES_A_SIDE = 100;
const AREA_INTERVALS = 2000;

/** The digits of `2412`, `NACA 23012` or `naca0012`. */
export function nacaDigits(name: string): string | undefined {
  return /^(?:naca[\s_-]*)?(\d{4,5})$/i.exec(name.trim())?.[1];
}

/** As NACA defined it: the thickness stands square to the mean line, and the trailing edge is open. */
export function nacaAirfoil(digits: string): Airfoil {
  const thickness = Number(digits.slice(-2)) / 100;
  if (thickness === 0) throw new UserError(`NACA ${digits} has no thickness.`);
  const line = digits.length === 4 ? fourDigitLine(digits) : fiveDigitLine(digits);
  const points = Array.from({ length: 2 * EDGES_A_SIDE + 1 }, (_, index): Point => {
    const x = (1 + Math.cos((Math.PI * index) / EDGES_A_SIDE)) / 2;
    const [height, slope] = line(x);
    const offset = (Math.sign(EDGES_A_SIDE - index) * thickness * halfThickness(x)) / Math.hypot(1, slope);
    return { x: x - offset * slope, y: height + offset };
  });
  return { points, thickness, area: thickness * areaAbout(line) };
}

/** For a thickness ratio of 1. */
function halfThickness(x: number): number {
  return 5 * (0.2969 * Math.sqrt(x) + x * (-0.126 + x * (-0.3516 + x * (0.2843 - 0.1015 * x))));
}

/**
 * What curvature adds on one side it takes from the other, so the area is ∫ thickness ds along the mean line.
 * Simpson's rule runs over u = √x, in which the nose is smooth.
 */
function areaAbout(line: MeanLine): number {
  let sum = 0;
  for (let index = 1; index <= AREA_INTERVALS; index++) {
    const u = index / AREA_INTERVALS;
    const weight = index === AREA_INTERVALS ? 1 : index % 2 === 1 ? 4 : 2;
    sum += weight * 2 * halfThickness(u * u) * Math.hypot(1, line(u * u)[1]) * 2 * u;
  }
  return sum / (3 * AREA_INTERVALS);
}

function fourDigitLine(digits: string): MeanLine {
  const [m, p] = [Number(digits[0]) / 100, Number(digits[1]) / 10];
  if (m === 0) return () => [0, 0];
  if (p === 0) throw new UserError(`NACA ${digits} has camber, so its second digit cannot be 0.`);
  return (x) => {
    const bend = m / (x < p ? p : 1 - p) ** 2;
    return [m - bend * (x - p) ** 2, 2 * bend * (p - x)];
  };
}

function fiveDigitLine(digits: string): MeanLine {
  const constants = FIVE_DIGIT_LINES[digits.slice(1, 3)];
  if (!constants) {
    const known = Object.keys(FIVE_DIGIT_LINES).join(', ');
    throw new UserError(`NACA ${digits} has no mean line: its second and third digits are one of ${known}.`);
  }
  const [r, k1, reflex] = constants;
  const scale = (Number(digits[0]) / 2) * (k1 / 6);
  const fall = reflex * (1 - r) ** 3 + r ** 3;
  return (x) => {
    const cubic = x < r ? 1 : reflex;
    return [scale * (cubic * (x - r) ** 3 - fall * x + r ** 3), scale * (3 * cubic * (x - r) ** 2 - fall)];
  };
}
