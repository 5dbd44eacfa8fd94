import type { RunSetting } from '../application.ts';
import type { Catalog } from '../catalog.ts';
import type { Design } from '../design.ts';
import { runOn } from '../run.ts';
import { Staleness } from '../staleness.ts';
import { type Convergence, iterate } from './coupling.ts';
import type { Stage } from './program-graph.ts';

/** Runs the stages that are stale or have never run. One whose inputs come out unchanged is passed over. */
export async function update(
  stages: readonly Stage[],
  design: Design,
  catalog: Catalog,
  setting: RunSetting,
  tolerance?: number,
): Promise<Convergence[]> {
  const convergences: Convergence[] = [];
  for (const { programs, isCoupled } of stages) {
    const staleness = new Staleness(design, catalog);
    if (programs.every((program) => design.hasRun(program.name) && !staleness.directly(program))) continue;
    if (isCoupled) convergences.push(await iterate(programs, design, catalog, setting, tolerance));
    else for (const program of programs) await runOn(design, program, catalog, setting);
  }
  return convergences;
}
