import { UserError } from '../../support/errors.ts';
import { BASE_UNITS } from './atoms.ts';
import { isTemperature, sameDimension, type Unit, unitOf } from './unit.ts';

/** How values are shown. GIVEN leaves each in the unit that it was given in. */
export const UNIT_SYSTEMS = ['SI', 'US', 'GIVEN'] as const;
export type UnitSystem = (typeof UNIT_SYSTEMS)[number];

/** Each kind of quantity: its name, its coherent SI unit, and the SI and US units to show it in. */
const KINDS: readonly (readonly [name: string, coherent: string, si: string, us: string])[] = [
  ['a pure number', '', '', ''],
  ['a length', 'm', 'mm m', 'in ft'],
  ['a force', 'N', 'N', 'lbf'],
  ['a pressure or stress', 'Pa', 'Pa MPa', 'psi'],
  ['a mass', 'kg', 'kg', 'lbm'],
  ['an angle', 'rad', 'rad', 'rad'],
  ['a moment or energy', 'N*m', 'N*m', 'lbf*in'],
  ['a stiffness', 'N/m', 'N/m', 'lbf/in'],
  ['a rotational stiffness', 'N*m/rad', 'N*m/rad', 'lbf*in/rad'],
  ['an area', 'm^2', 'mm^2 m^2', 'in^2 ft^2'],
  ['a volume', 'm^3', 'mm^3 m^3', 'in^3 ft^3'],
  ['a density', 'kg/m^3', 'kg/m^3', 'lbm/in^3'],
  ['a time', 's', 's', 's'],
  ['a temperature', 'K', 'degC', 'degF'],
  ['a speed', 'm/s', 'm/s', 'ft/s'],
  ['an acceleration', 'm/s^2', 'm/s^2', 'ft/s^2'],
  ['a rate of turn', 'rad/s', 'rad/s', 'rad/s'],
  ['a power', 'W', 'W', 'hp'],
  ['a viscosity', 'Pa*s', 'Pa*s', 'reyn'],
  ['a volume flow', 'm^3/s', 'm^3/s', 'in^3/s'],
  ['a flow conductance', 'm^3/(s*Pa)', 'm^3/(s*Pa)', 'in^3/(s*psi)'],
  ['a specific heat', 'J/(kg*K)', 'J/(kg*K)', 'Btu/(lbm*degF)'],
];

const US_ATOM =
  /^(delta_)?(in(ch(es)?)?|ft|f(oo|ee)t|yd|mi(le)?|mil|thou|lb[fm]|oz|kips?|[pkM]si|psf|slug|slinch|u?reyn|hp|BTU|Btu|gal|gpm|mph|deg[FR])$/;
const SHARED_ATOM = /^(m?s|min|h|hr|day|m?rad|deg|rev|rpm|k?Hz|%|A|V)$/;
const US_BASE_UNITS = ['lbm', 'in', 's', 'A', 'degR', ...BASE_UNITS.slice(5)];

function kindOf(unit: Unit): (typeof KINDS)[number] | undefined {
  return KINDS.find(([, coherent]) => sameDimension(unit, unitOf(coherent)));
}

/** `a force`, for messages. */
export function describeDimension(text: string): string {
  const unit = unitOf(text);
  if (unit.isDifference) return 'a temperature difference';
  return kindOf(unit)?.[0] ?? `a quantity in ${coherentUnit(text)}`;
}

const coherentUnits = new Map<string, string>();

export function coherentUnit(text: string): string {
  const coherent = coherentUnits.get(text) ?? kindOf(unitOf(text))?.[1] ?? compose(unitOf(text), BASE_UNITS);
  coherentUnits.set(text, coherent);
  return coherent;
}

/** The coherent SI unit of a dimension. */
export function unitWithDimension(dimension: readonly number[]): string {
  const unit = { ...unitOf(''), dimension };
  return kindOf(unit)?.[1] ?? compose(unit, BASE_UNITS);
}

/** The unit in which `system` shows a value that was given in `text`. */
export function displayUnit(text: string, system: UnitSystem): string {
  if (system === 'GIVEN') return text;
  const unit = unitOf(text);
  const telling = unit.atoms.filter((atom) => !SHARED_ATOM.test(atom));
  if (telling.every((atom) => US_ATOM.test(atom) === (system === 'US'))) return text;
  if (unit.isDifference) return system === 'SI' ? 'delta_K' : 'delta_degF';
  const kind = kindOf(unit);
  if (kind?.[1] === '') return text;
  if (!kind) return compose(unit, system === 'SI' ? BASE_UNITS : US_BASE_UNITS);
  const gap = (other: string): number => Math.abs(Math.log(unitOf(other).factor / unit.factor));
  return kind[system === 'SI' ? 2 : 3].split(' ').reduce((a, b) => (gap(b) < gap(a) ? b : a));
}

/**
 * What `given` means for a quantity measured in `wanted`, if it can be one: `lb` becomes lbf or lbm, and
 * a temperature becomes a difference where one is wanted.
 */
export function unitFitting(given: string, wanted: string): string | undefined {
  if (given === wanted) return given;
  const target = unitOf(wanted);
  const readings = ['lbf', 'lbm'].map((pound) => given.replace(/(?<![a-z])lbs?(?![a-z])/g, pound));
  const reading = readings.find((text) => sameDimension(unitOf(text), target));
  if (reading === undefined || !isTemperature(target)) return reading;
  const { isDifference, offset, factor } = unitOf(reading);
  if (isDifference === target.isDifference) return reading;
  if (isDifference) return undefined;
  const [absolute, relative] = factor === 1 ? ['K', 'degC'] : ['degR', 'degF'];
  return factor === 1 || factor === unitOf('degR').factor
    ? `delta_${offset === 0 ? absolute : relative}`
    : undefined;
}

/** As `unitFitting`, for callers that have `subject` to blame. */
export function requireUnit(given: string, wanted: string, subject: string): string {
  const unit = unitFitting(given, wanted);
  if (unit !== undefined) return unit;
  const found = /\blbs?\b/.test(given) ? 'is not one' : `is ${describeDimension(given)}`;
  const example = wanted ? ` (such as ${wanted})` : '';
  throw new UserError(
    `${subject} is ${describeDimension(wanted)}${example}, but ${given || 'a bare number'} ${found}.`,
  );
}

function compose(unit: Unit, bases: readonly string[]): string {
  const side = (sign: number): string[] =>
    bases.flatMap((base, index) => {
      const power = sign * (unit.dimension[index] ?? 0);
      return power > 0 ? [power === 1 ? base : `${base}^${power}`] : [];
    });
  const [above, below] = [side(1), side(-1)];
  const divisor = below.length > 1 ? `/(${below.join('*')})` : below.map((term) => `/${term}`).join('');
  return `${above.join('*') || '1'}${divisor}`;
}
