export type Restrictor = 'capillary' | 'orifice' | 'constant-flow';

/** An externally pressurised journal bearing with equal pockets, in any coherent units. */
export interface Bearing {
  readonly pockets: number;
  readonly radius: number;
  readonly pocketLength: number;
  /** Infinite for a pocket that has no drag. */
  readonly pocketDepth: number;
  readonly clearance: number;
  readonly axialLand: number;
  readonly peripheralLand: number;
  /** Absent for a bearing without axial grooves. */
  readonly grooveWidth?: number;
  readonly viscosity: number;
  readonly density: number;
  readonly specificHeat: number;
  readonly supplyPressure: number;
  /** Of pocket to supply, when centred. It sizes the restrictors. */
  readonly pressureRatio: number;
  readonly restrictor: Restrictor;
  /** In radians per unit of time. Pockets are numbered, and angles measured, the way that the journal turns. */
  readonly speed: number;
  /** Of the journal's displacement, from the centre line of the first pocket. */
  readonly direction: number;
}

export const hasGrooves = (bearing: Bearing): boolean => bearing.grooveWidth !== undefined;

/** Angles from a pocket's centre line. */
export interface HalfAngles {
  /** To the pocket's edge; not positive if the lands leave no room for it. */
  readonly pocket: number;
  /** To the middle of the peripheral land. */
  readonly land: number;
  /** To the groove, or else to where the next pocket's share begins. */
  readonly pad: number;
}

export function halfAngles(bearing: Bearing): HalfAngles {
  const { pockets, radius, peripheralLand, grooveWidth = 0 } = bearing;
  const pad = Math.PI / pockets - grooveWidth / (2 * radius);
  const halfLand = peripheralLand / (2 * radius);
  // Neighbours share one land, unless a groove gives each its own.
  const land = hasGrooves(bearing) ? pad - halfLand : pad;
  return { pocket: land - halfLand, land, pad };
}

/** The pockets' centre lines, within half a turn of the thinnest film: small angles keep its flows accurate. */
export function pocketAngles({ pockets, direction }: Bearing): number[] {
  return Array.from({ length: pockets }, (_, n) => {
    const turns = n / pockets - direction / (2 * Math.PI);
    return 2 * Math.PI * (turns - Math.round(turns));
  });
}

/** The force on the journal for a unit of pressure in one pocket: Ling's equations 7 and 13. */
export function effectiveArea(bearing: Bearing): number {
  const { radius, pocketLength, axialLand, peripheralLand } = bearing;
  const { pocket } = halfAngles(bearing);
  const overArc = 2 * radius * (pocketLength + axialLand) * Math.sin(pocket);
  return overArc + (hasGrooves(bearing) ? peripheralLand * pocketLength * Math.cos(pocket) : 0);
}
