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
  for (const stage of stages) {
    const staleness = new Staleness(design, catalog);
    if (stage.programs.every((program) => design.hasRun(program.name) && !staleness.directly(program)))
      continue;
    const convergence = await runStage(stage, design, catalog, setting, tolerance);
    if (convergence) convergences.push(convergence);
  }
  return convergences;
}

export async function runStage(
  { programs, isCoupled }: Stage,
  design: Design,
  catalog: Catalog,
  setting: RunSetting,
  tolerance?: number,
): Promise<Convergence | undefined> {
  if (isCoupled) return iterate(programs, design, catalog, setting, tolerance);
  for (const program of programs) await runOn(design, program, catalog, setting);
  return undefined;
}
