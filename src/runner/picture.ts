import type { Dictionary } from '../database/templates/dictionary.ts';
import { coherentUnit } from '../database/units/systems.ts';
import { convert } from '../database/units/unit.ts';
import { keptUnit, type UnitChoice } from '../database/values/display.ts';
import { parseReference } from '../database/values/reference.ts';
import type { Figure } from '../plot/figure.ts';
import type { Measure } from '../programs/program.ts';
import type { BuiltInApplication } from './application.ts';
import { siData } from './built-in.ts';
import type { Values } from './inputs.ts';

export function measureIn(unit: string): Measure {
  const si = coherentUnit(unit);
  return { unit, from: (value) => convert(value, si, unit) };
}

/** A built-in program's own picture of one run, in the units that the user sees. */
export async function drawRun(
  { builtIn }: BuiltInApplication,
  run: { readonly inputs: Values; readonly outputs: Values },
  dictionary: Dictionary,
  choose: UnitChoice,
  plotted?: string,
): Promise<Figure> {
  const { draw } = await builtIn.load();
  const measures = new Map<string, Measure>();
  const measureOf = (name: string): Measure => {
    const { variable, column } = parseReference(name, dictionary);
    const value = run.inputs.get(variable.name) ?? run.outputs.get(variable.name);
    const measure = measures.get(name) ?? measureIn(choose(keptUnit(value, variable, column)));
    measures.set(name, measure);
    return measure;
  };
  return draw(siData(builtIn.input, run.inputs), siData(builtIn.output, run.outputs), measureOf, plotted);
}
