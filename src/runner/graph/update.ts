import type { Application, RunSetting } from '../application.ts';
import type { Catalog } from '../catalog.ts';
import type { Design } from '../design.ts';
import { runOn } from '../run.ts';
import { Staleness } from '../staleness.ts';
import { COUPLING_TOLERANCE, type Convergence, iterate } from './coupling.ts';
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
    const isFresh = (program: Application): boolean =>
      design.hasRun(program.name) &&
      !staleness.directly(program) &&
      !isRougherThan(tolerance, program, design);
    if (stage.programs.every(isFresh)) continue;
    const convergence = await runStage(stage, design, catalog, setting, tolerance);
    if (convergence) convergences.push(convergence);
  }
  return convergences;
}

/** An iteration that aimed as high and stalled would only stall again. */
function isRougherThan(wanted: number = COUPLING_TOLERANCE, { name }: Application, design: Design): boolean {
  const { residual = 0, tolerance = 0 } = design.lastRun(name) ?? {};
  return Math.min(residual, tolerance) > wanted;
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
