import unitmath from 'unitmath/es/UnitMath.js';
import { UserError } from '../../support/errors.ts';
import { didYouMean } from '../../support/nearest.ts';
import { own } from '../../support/records.ts';
import { sameName } from '../../support/words.ts';

/** A unit with a name of its own, such as `kN`. */
export interface Atom {
  /** How many of the coherent SI unit make one of this. */
  readonly factor: number;
  /** Powers of `BASE_UNITS`. */
  readonly dimension: readonly number[];
  /** Added to a temperature reading before `factor` applies. */
  readonly offset: number;
}

/** In the order of unitmath's base quantities. */
export const BASE_UNITS: readonly string[] = ['kg', 'm', 's', 'A', 'K', 'cd', 'mol', 'rad', 'b', 'sr'];

/** Engineering units that unitmath lacks, in terms of those that it has. */
const ADDED: Readonly<Record<string, string>> = {
  thou: '0.001 in',
  micron: '1 um',
  nmi: '1852 m',
  slug: '1 lbf s^2 / ft',
  slinch: '1 lbf s^2 / in',
  kgf: '9.80665 N',
  ksi: '1000 psi',
  Msi: '1e6 psi',
  psf: '1 lbf / ft^2',
  hp: '550 ft lbf / s',
  Btu: '1 BTU',
  Nm: '1 N m',
  reyn: '1 psi s',
  ureyn: '1e-6 psi s',
  P: '0.1 Pa s',
  cP: '0.001 Pa s',
  St: '1 cm^2 / s',
  cSt: '1 mm^2 / s',
  rev: '1 cycle',
  rpm: '1 cycle / min',
  mph: '1 mi / h',
  kt: '1852 m / h',
  knot: '1852 m / h',
  gpm: '1 gal / min',
  '%': '0.01',
};

/** Names that mean different things to different engineers. */
const AMBIGUOUS: Readonly<Record<string, string>> = {
  lb: 'lbf for a force or lbm for a mass',
  lbs: 'lbf for a force or lbm for a mass',
  ton: 'tonne, or the amount in kg or lbm',
  cp: 'cP for centipoise',
  C: 'degC for a temperature',
  F: 'degF for a temperature',
};

const COMMON = ['mm', 'cm', 'km', 'in', 'ft', 'kg', 'lbm', 'kN', 'kPa', 'MPa', 'GPa', 'kW', 'degR'];

/** Units that are clear in any letter case. MPa is not among them, because of mPa. */
const CASELESS = 'm mm cm km in ft mil kg lbm lbf N kN psi ksi kPa GPa deg rad rpm degC degF'.split(' ');

/** Supplied by the build, from `usualAtoms`. Starting unitmath takes a tenth of a short command's time. */
declare const PREPARED_ATOMS: Readonly<Record<string, Atom>> | undefined;
const prepared = typeof PREPARED_ATOMS === 'undefined' ? {} : PREPARED_ATOMS;

export function usualAtoms(): Record<string, Atom> {
  const names = [...BASE_UNITS, ...COMMON, ...CASELESS, ...Object.keys(ADDED), 'Pa', 'W', 'J', 'min'];
  return Object.fromEntries(names.map((name) => [name, atomNamed(name)]));
}

export function usualSpelling(name: string): string {
  const usual = CASELESS.find((unit) => sameName(unit, name));
  return usual !== undefined && usual !== name && !isInLibrary(name) ? usual : name;
}

export function atomNamed(name: string): Atom {
  const ready = own(prepared, name);
  if (ready) return ready;
  const advice = own(AMBIGUOUS, name);
  if (advice) throw new UserError(`The unit ${name} is ambiguous. Write ${advice}.`);
  const definition = own(ADDED, name) ?? (isInLibrary(name) ? `1 ${name}` : undefined);
  if (definition === undefined) {
    const known = [...COMMON, ...Object.keys(ADDED), ...Object.keys(unitmath.definitions().units)];
    throw new UserError(`Unknown unit ${name}.${didYouMean(name, known)}`);
  }
  const parsed = unitmath(definition);
  const { offset = 0, value: degree = 1 } = parsed.units[0]?.unit ?? {};
  return { factor: offset === 0 ? parsed.toSI().value : degree, dimension: parsed.dimension, offset };
}

function isInLibrary(name: string): boolean {
  return /^[a-zA-Z][a-zA-Z0-9]*$/.test(name) && !(name in Object.prototype) && unitmath.exists(name);
}
