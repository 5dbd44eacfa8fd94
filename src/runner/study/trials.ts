import { Configuration } from '../../database/configuration.ts';
import { Transaction } from '../../database/store/transaction.ts';
import { withDatum } from '../../database/values/parts.ts';
import { parseReference, type Reference } from '../../database/values/reference.ts';
import { type Cell, type Column, datumOf } from '../../database/values/value.ts';
import { UserError } from '../../support/errors.ts';
import type { Application, RunSetting } from '../application.ts';
import type { Catalog } from '../catalog.ts';
import { Design } from '../design.ts';
import { ProgramGraph, type Stage } from '../graph/program-graph.ts';
import { runStage } from '../graph/update.ts';
import type { Baseline } from './plan.ts';

/** A configuration that is only ever staged, and never committed. */
const NOWHERE = '/baseline/BASELINE.CFG';

/** Runs the programs of a study on its baseline, with the factors at any values. */
export class Trials {
  readonly references: readonly Reference[];
  private readonly base: Design;
  private readonly targets: readonly Application[];
  private readonly hasOptions: boolean;
  private stages?: readonly Stage[];

  constructor(
    private readonly baseline: Baseline,
    readonly factors: readonly Column[],
    private readonly catalog: Catalog,
  ) {
    const files = new Transaction();
    files.write(NOWHERE, Configuration.format(files, NOWHERE, baseline.contents));
    this.base = new Design(new Configuration(files, NOWHERE));
    this.references = factors.map(({ name }) => parseReference(name, catalog.dictionary));
    this.targets = baseline.targets
      .filter((name) => !baseline.settled.includes(name))
      .map((name) => {
        const application = catalog.application(name);
        if (!application) throw new UserError(`The program ${name} is no longer in reach.`);
        return application;
      });
    this.hasOptions = this.stagesIn(this.designAt([])).some(({ programs }) =>
      programs.some(({ input }) => input.variables.some(({ when }) => when)),
    );
  }

  /** The design after its programs have run. */
  async run(cells: readonly Cell[], setting: RunSetting): Promise<Design> {
    const design = this.designAt(cells);
    // An option may change which programs a case needs.
    if (this.hasOptions || !this.stages) this.stages = this.stagesIn(design);
    for (const stage of this.stages)
      await runStage(stage, design, this.catalog, { ...setting, wanted: this.baseline.wanted });
    return design;
  }

  designAt(cells: readonly Cell[]): Design {
    const design = new Design(this.base.configuration, this.base);
    setFactors(design, this.references, this.factors, cells);
    return design;
  }

  private stagesIn(design: Design): Stage[] {
    return new ProgramGraph(
      design,
      this.catalog,
      ({ name }) => !this.baseline.settled.includes(name),
    ).planFor(this.targets);
  }
}

export function setFactors(
  design: Design,
  references: readonly Reference[],
  factors: readonly Column[],
  cells: readonly Cell[],
): void {
  for (const [index, reference] of references.entries()) {
    const { variable } = reference;
    design.pin(variable.name);
    if (index < cells.length)
      design.set(
        variable.name,
        withDatum(reference, design.valueOf(variable), datumOf(cells[index], factors[index]?.unit ?? '')),
      );
  }
}
