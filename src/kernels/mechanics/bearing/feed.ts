import { filmAt } from './film.ts';
import type { Bearing } from './model.ts';

/** A point on a restrictor's characteristic, with derivatives along it. */
export interface FeedPoint {
  readonly pressure: number;
  readonly flow: number;
  readonly pressureRate: number;
  readonly flowRate: number;
}

/**
 * A characteristic as a curve whose parameter is 1 for the centred journal. Flow as a function of pressure would
 * not do: an orifice's has an infinite slope where the pocket reaches the supply pressure.
 */
export type Feed = (t: number) => FeedPoint;

export interface Sizing {
  /** Through one restrictor, with the journal centred. */
  readonly flow: number;
  readonly pressureDrop: number;
}

export function sizeRestrictor(bearing: Bearing): Sizing {
  const { supplyPressure, pressureRatio } = bearing;
  return {
    flow: filmAt(bearing, 0)[0]!.toDrain * pressureRatio * supplyPressure,
    pressureDrop: (1 - pressureRatio) * supplyPressure,
  };
}

export function feedOf(bearing: Bearing): Feed {
  const { flow, pressureDrop } = sizeRestrictor(bearing);
  const centred = bearing.pressureRatio * bearing.supplyPressure;
  switch (bearing.restrictor) {
    case 'capillary':
      return (t) => ({
        pressure: centred + pressureDrop * (1 - t),
        pressureRate: -pressureDrop,
        flow: flow * t,
        flowRate: flow,
      });
    case 'orifice':
      return (t) => ({
        pressure: centred + pressureDrop * (1 - t * Math.abs(t)),
        pressureRate: -2 * pressureDrop * Math.abs(t),
        flow: flow * t,
        flowRate: flow,
      });
    case 'constant-flow':
      return (t) => ({ pressure: centred * t, pressureRate: centred, flow, flowRate: 0 });
  }
}
