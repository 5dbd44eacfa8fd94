import { UserError } from '../../../support/errors.ts';

/** The outer diameter tapers linearly; the bore is constant. */
export interface ShaftSection {
  length: number;
  diameter: number;
  diameterEnd: number;
  bore: number;
}

/** Forces are positive along +y and +z, moments when they raise the slope, torque about +x. */
export interface ShaftLoad {
  x: number;
  force: number;
  moment: number;
  forceZ: number;
  momentZ: number;
  torque: number;
  mass: number;
}

/** Acts alike in both planes. A stiffness runs from 0 (none) to Infinity (rigid, or clamped). */
export interface ShaftSupport {
  x: number;
  stiffness: number;
  rotationalStiffness: number;
}

/** In any one consistent system of units. */
export interface Shaft {
  sections: readonly ShaftSection[];
  loads: readonly ShaftLoad[];
  supports: readonly ShaftSupport[];
  modulus: number;
  density: number;
  /** Pulls the shaft and the loads' masses along -y; 0 leaves weight out. */
  gravity: number;
  /** Present for Timoshenko theory, absent for Euler-Bernoulli. */
  shearModulus?: number;
}

/** What jumps at x has its value just to the right, or just to the left at the right end. */
export interface ShaftStation {
  x: number;
  deflection: number;
  /** The rotation of the section, which shear deformation makes differ from dy/dx. */
  slope: number;
  /** Positive when sagging. */
  moment: number;
  /** dM/dx */
  shear: number;
  deflectionZ: number;
  slopeZ: number;
  momentZ: number;
  shearZ: number;
  torque: number;
  /** Von Mises at the outer fibre, on the worse side of x. */
  stress: number;
}

/** What a support applies to the shaft. */
export interface ShaftReaction {
  x: number;
  force: number;
  forceZ: number;
  moment: number;
  momentZ: number;
}

export interface ShaftSolution {
  /** In strictly rising x. */
  curve: ShaftStation[];
  /** One for each support, in the order given. */
  reactions: ShaftReaction[];
  /** The peak of the resultant of both planes. */
  maxDeflection: number;
  maxDeflectionX: number;
  maxStress: number;
  maxStressX: number;
  /** Of the shaft alone. */
  mass: number;
  warnings: string[];
}

export interface ModeShapes {
  /** Rising. */
  x: number[];
  /** For each mode, the deflection at each x. */
  shapes: number[][];
}

export interface ShaftVibration {
  /** In radians per unit time, rising. */
  speeds: number[];
  /** Absent if it is not wanted, or there are no modes. */
  modes?: ModeShapes;
}

export type ShaftTable = 'sections' | 'loads' | 'supports';

/** A fault in one of the tables. The message holds no quantities, as only the caller knows units. */
export class ShaftError extends UserError {
  readonly table: ShaftTable;
  /** From 1; absent when the table as a whole is at fault. */
  readonly row?: number;

  constructor(message: string, table: ShaftTable, row?: number) {
    super(message);
    this.table = table;
    this.row = row;
  }
}
