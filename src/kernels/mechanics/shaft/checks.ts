import { UserError } from '../../../support/errors.ts';
import {
  type Shaft,
  ShaftError,
  type ShaftLoad,
  type ShaftSection,
  type ShaftSupport,
  type ShaftTable,
} from './model.ts';

/** Refuses values that are wrong on their own. Positions are checked as the shaft is laid out. */
export function checkShaft(shaft: Shaft): void {
  if (!isPositive(shaft.modulus)) throw new UserError('the modulus must be greater than zero');
  if (shaft.shearModulus !== undefined && !isPositive(shaft.shearModulus)) {
    throw new UserError('the shear modulus must be greater than zero');
  }
  if (!isZeroOrMore(shaft.density)) throw new UserError('the density must be zero or more');
  if (!isZeroOrMore(shaft.gravity)) throw new UserError('gravity must be zero or more');
  if (shaft.sections.length === 0) throw new ShaftError('the shaft needs at least one section', 'sections');
  checkRows('sections', shaft.sections, sectionFault);
  checkRows('loads', shaft.loads, loadFault);
  checkRows('supports', shaft.supports, supportFault);
}

function checkRows<Row>(
  table: ShaftTable,
  rows: readonly Row[],
  faultOf: (row: Row) => string | undefined,
): void {
  for (let index = 0; index < rows.length; index++) {
    const fault = faultOf(rows[index]!);
    if (fault) throw new ShaftError(fault, table, index + 1);
  }
}

function sectionFault({ length, diameter, diameterEnd, bore }: ShaftSection): string | undefined {
  if (!isPositive(length)) return 'the length must be greater than zero';
  if (!isPositive(diameter)) return 'the diameter must be greater than zero';
  if (!isPositive(diameterEnd)) return 'the end diameter must be greater than zero';
  if (!isZeroOrMore(bore)) return 'the bore must be zero or more';
  if (bore >= diameter) return 'the bore must be smaller than the diameter';
  if (bore >= diameterEnd) return 'the bore must be smaller than the diameter at both ends';
  return undefined;
}

function loadFault({ force, moment, forceZ, momentZ, torque, mass }: ShaftLoad): string | undefined {
  if (
    !Number.isFinite(
      Math.max(Math.abs(force), Math.abs(moment), Math.abs(forceZ), Math.abs(momentZ), Math.abs(torque)),
    )
  ) {
    return 'forces, moments and torque must be finite numbers';
  }
  return isZeroOrMore(mass) ? undefined : 'the mass must be zero or more';
}

function supportFault({ stiffness, rotationalStiffness }: ShaftSupport): string | undefined {
  if (!(stiffness >= 0)) return 'the stiffness must be zero or more';
  return rotationalStiffness >= 0 ? undefined : 'the rotational stiffness must be zero or more';
}

function isPositive(value: number): boolean {
  return Number.isFinite(value) && value > 0;
}

function isZeroOrMore(value: number): boolean {
  return value === 0 || isPositive(value);
}
