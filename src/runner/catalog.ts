import { dirname, join, resolve } from 'node:path';
import type { Library, LibraryObject } from '../database/library.ts';
import { Dictionary } from '../database/templates/dictionary.ts';
import type { Template } from '../database/templates/template.ts';
import type { Active } from '../database/workspace.ts';
import { at, UserError } from '../support/errors.ts';
import { sameName } from '../support/words.ts';
import { type Application, NO_TEMPLATE } from './application.ts';
import { builtInNamed, readApplication, readTemplate } from './definitions.ts';

/** The templates and programs in reach at one moment. One that is broken stands in nobody else's way. */
export class Catalog {
  static readonly EMPTY: Catalog = new Catalog(new Dictionary([]), [], [], []);

  private constructor(
    readonly dictionary: Dictionary,
    readonly applications: readonly Application[],
    /** Every template and program that was looked at, broken ones too. */
    readonly objects: readonly LibraryObject[],
    readonly faults: readonly string[],
  ) {}

  static async load(library: Library, active: Active): Promise<Catalog> {
    const inReach = (type: 'TPL' | 'APPL'): LibraryObject[] => {
      const first = active[type] === undefined ? undefined : library.find(type, active[type]);
      const others = library.list(type).filter(({ name }) => !first || !sameName(name, first.name));
      return first ? [first, ...others] : others;
    };
    const [templateObjects, programObjects] = [inReach('TPL'), inReach('APPL')];
    const templates = await loadEach(templateObjects, readTemplate);
    const programs = await loadEach(programObjects, (object) => loadApplication(object, library));
    const ofPrograms = programs.loaded.flatMap(({ input, output }) => [input, output]);
    const all = [...new Set([...templates.loaded, ...ofPrograms])];
    const faults = [...new Set([...templates.faults, ...programs.faults])];
    const objects = [...templateObjects, ...programObjects];
    return new Catalog(new Dictionary(all, templates.faults), programs.loaded, objects, faults);
  }

  application(name: string): Application | undefined {
    return this.applications.find((application) => sameName(application.name, name));
  }

  isInput(variable: string): boolean {
    return this.applications.some(({ input }) =>
      input.variables.some(({ name }) => sameName(name, variable)),
    );
  }

  producersOf(variable: string): Application[] {
    return this.applications.filter(({ output }) =>
      output.variables.some(({ name }) => sameName(name, variable)),
    );
  }
}

export async function loadApplication(object: LibraryObject, library: Library): Promise<Application> {
  const { data, placeOf } = await readApplication(object);
  const builtIn = at(placeOf(['builtin']), () => builtInNamed(data.builtin));
  const template = (key: 'input' | 'output'): Promise<Template> | Template => {
    const name = data[key] ?? builtIn[key]?.name;
    if (name === undefined) return NO_TEMPLATE;
    return readTemplate(at(placeOf([key]), () => findTemplate(name, object, library)));
  };
  const [input, output] = [await template('input'), await template('output')];
  return { name: object.name, description: data.description ?? '', object, input, output, builtIn };
}

/** A program that is named by its path brings the templates that lie beside it. */
function findTemplate(name: string, program: LibraryObject, library: Library): LibraryObject {
  const folder = dirname(program.path);
  if (name.includes('/')) return library.get('TPL', resolve(folder, name));
  const beside = program.place === 'elsewhere' ? library.destination('TPL', join(folder, name)) : undefined;
  return (beside && library.find('TPL', beside.path)) ?? library.get('TPL', name);
}

async function loadEach<T>(
  objects: readonly LibraryObject[],
  load: (object: LibraryObject) => Promise<T>,
): Promise<{ loaded: T[]; faults: string[] }> {
  const loaded: T[] = [];
  const faults: string[] = [];
  for (const object of objects) {
    try {
      loaded.push(await load(object));
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      faults.push(error.message);
    }
  }
  return { loaded, faults };
}
