import { cinapOf } from '../../formats/cinap.ts';
import { gcodeOf } from '../../formats/gcode.ts';
import { totalLength } from '../../kernels/toolpath/pieces.ts';
import { profileOf } from '../../kernels/toolpath/profile.ts';
import { count } from '../../support/words.ts';
import { InputError } from '../program.ts';
import { loopHeads, placesText, profilingOf } from './profiling.ts';
import type { NcInputs, NcOutputs } from './values.ts';

export { draw } from './picture.ts';

const MOST_PASSES = 1000;

export function run(
  inputs: NcInputs,
  warn: (message: string) => void,
  isWanted: (output: string) => boolean,
): NcOutputs {
  const [profiling, levels, heads] = [profilingOf(inputs), levelsOf(inputs), loopHeads(inputs)];
  const { cuts, uncut: stretches } = profileOf(profiling);
  if (cuts.length === 0)
    throw new InputError('The cutter fits nowhere inside the outline.', 'nc.tool_radius');

  const uncut = stretches
    .map(({ contour, at: { x, y }, miss, length }) => ({
      loop: heads[contour]?.loop ?? 0,
      x,
      y,
      miss,
      length,
    }))
    .sort((a, b) => b.miss - a.miss);
  if (uncut.length > 0)
    warn(
      `The cutter cannot reach ${count(uncut.length, 'place')}: ${placesText(uncut, inputs)}. SHOW nc.uncut for sizes.`,
    );
  const cramped = cuts.flatMap(({ leadIn, path }) => (leadIn.length === 0 && path[0] ? [path[0].from] : []));
  if (cramped.length > 0 && profiling.leadRadius > 0)
    warn(`With no room for a lead-in, the cutter plunges on its path at ${placesText(cramped, inputs)}.`);

  const routes = cuts.map(({ leadIn, path, leadOut }) => [...leadIn, ...path, ...leadOut]);
  const contours = cuts.flatMap(({ wall }, index) => {
    const start = routes[index]?.[0]?.from;
    return start ? [{ start, edges: wall }] : [];
  });
  const job = {
    units: inputs['nc.units'],
    hand: profiling.hand,
    toolRadius: profiling.radius,
    tolerance: profiling.tolerance,
    safeHeight: inputs['nc.safe_height'],
    feed: inputs['nc.feed'],
    plungeFeed: inputs['nc.plunge_feed'],
    spindleSpeed: inputs['nc.spindle_speed'],
    coolant: inputs['nc.coolant'],
  };
  const plunges = routes.length * sum(levels.map((level) => job.safeHeight - level));
  return {
    'nc.paths': cuts.length,
    'nc.passes': levels.length,
    'nc.path_length': totalLength(cuts.flatMap(({ path }) => path)),
    'nc.cutting_time': (levels.length * totalLength(routes.flat())) / job.feed + plunges / job.plungeFeed,
    'nc.uncut_length': sum(uncut.map(({ length }) => length)),
    'nc.uncut': uncut,
    'nc.gcode': isWanted('nc.gcode') ? gcodeOf({ ...job, routes, levels }) : [],
    'nc.cinap': isWanted('nc.cinap') ? cinapOf({ ...job, contours }) : [],
  };
}

/** The height of each pass, in equal steps. */
function levelsOf({ 'nc.depth': depth, 'nc.depth_per_pass': most }: NcInputs): number[] {
  const passes = Math.ceil((depth / most) * (1 - 1e-9));
  if (passes > MOST_PASSES)
    throw new InputError(`That takes ${passes} passes; the most is ${MOST_PASSES}.`, 'nc.depth_per_pass');
  return Array.from({ length: passes }, (_, pass) => (-depth * (pass + 1)) / passes);
}

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);
