import { UserError } from '../../support/errors.ts';
import { excerpt } from '../../support/words.ts';
import type { Point } from '../outline/edge.ts';
import { type Airfoil, airfoilThrough } from './airfoil.ts';
import { nacaAirfoil, nacaDigits } from './naca.ts';

/** The table in which the variable `name` keeps a shape that no formula gives. */
export const pointsVariableOf = (name: string): string => `${name}_points`;

/** The name that takes the table as it stands. */
const ANY_POINTS = 'points';
const SEAL = / \[[0-9a-f]{8}\]$/;

/** A title with a checksum of its points, so that it can pass neither for a NACA name nor for other points. */
export function sealedName(title: string, points: readonly Point[]): string {
  // FNV-1a
  let hash = 0x811c9dc5;
  for (const character of points.map(({ x, y }) => `${x.toFixed(9)} ${y.toFixed(9)}`).join())
    hash = Math.imul(hash ^ character.charCodeAt(0), 0x01000193);
  return `${title} [${(hash >>> 0).toString(16).padStart(8, '0')}]`;
}

export function needsPoints(name: string): boolean {
  return name.toLowerCase() === ANY_POINTS || SEAL.test(name);
}

/** The airfoil that `variable` means when it holds `name`. */
export function airfoilNamed(variable: string, name: string, points: readonly Point[] = []): Airfoil {
  const digits = nacaDigits(name);
  if (digits) return nacaAirfoil(digits);
  const remedy = `IMP ${variable} file.dat`;
  if (!needsPoints(name)) {
    throw new UserError(
      `"${excerpt(name)}" is not a NACA name of 4 or 5 digits, such as 0012. For any other airfoil, ${remedy}.`,
    );
  }
  const table = pointsVariableOf(variable);
  if (points.length === 0) throw new UserError(`${table} is empty. ${remedy} fills it.`);
  if (SEAL.test(name) && name !== sealedName(name.replace(SEAL, ''), points)) {
    throw new UserError(
      `${table} does not hold the points of ${name}. ${remedy}, or SET ${variable} = ${ANY_POINTS} to take the table as it is.`,
    );
  }
  return airfoilThrough(points);
}
