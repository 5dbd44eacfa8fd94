/** Red, green and blue at even steps along viridis (van der Walt and Smith, CC0), whose lightness rises steadily. */
const STOPS: readonly (readonly number[])[] = [
  [68, 1, 84],
  [71, 45, 123],
  [59, 82, 139],
  [44, 114, 142],
  [33, 145, 140],
  [40, 174, 128],
  [94, 201, 98],
  [173, 220, 48],
  [253, 231, 37],
];

/** Few enough that neighbouring places often share a colour, and so a shape. */
export const RAMP_LENGTH = 64;

const RAMP = Array.from({ length: RAMP_LENGTH }, (_, i) => {
  const position = (i / (RAMP_LENGTH - 1)) * (STOPS.length - 1);
  const stop = Math.min(Math.floor(position), STOPS.length - 2);
  const channels = STOPS[stop]!.map((from, k) => from + (STOPS[stop + 1]![k]! - from) * (position - stop));
  return `#${channels.map((channel) => Math.round(channel).toString(16).padStart(2, '0')).join('')}`;
});

/** The colour at a share from 0 to 1. */
export function rampColour(share: number): string {
  return RAMP[Math.min(RAMP_LENGTH - 1, Math.floor(share * RAMP_LENGTH))]!;
}
