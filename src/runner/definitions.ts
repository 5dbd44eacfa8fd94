import type { LibraryObject } from '../database/library.ts';
import { stampOf } from '../database/store/durable.ts';
import { buildTemplate } from '../database/templates/declaration.ts';
import type { Template } from '../database/templates/template.ts';
import { readText } from '../formats/text.ts';
import { BUILT_INS } from '../programs/built-ins.ts';
import type { BuiltIn, NamedDeclaration } from '../programs/program.ts';
import { UserError } from '../support/errors.ts';
import { didYouMean } from '../support/nearest.ts';
import { sameName } from '../support/words.ts';
import type { ApplicationFile } from './application-file.ts';

const DECLARATIONS = BUILT_INS.flatMap(({ input, output }) => (output ? [input, output] : [input]));

export const BUILT_IN_NAMES: Readonly<Record<'APPL' | 'TPL', readonly string[]>> = {
  APPL: BUILT_INS.map(({ name }) => name),
  TPL: DECLARATIONS.map(({ name }) => name),
};

const builtTemplates = new Map<NamedDeclaration, Template>();
const parsedFiles = new Map<string, { stamp: string; parsed: Promise<unknown> }>();

export function builtInNamed(name: string): BuiltIn {
  const program = BUILT_INS.find((candidate) => sameName(candidate.name, name));
  if (!program) throw new UserError(`No built-in program ${name}.${didYouMean(name, BUILT_IN_NAMES.APPL)}`);
  return program;
}

export function builtInTemplate(declaration: NamedDeclaration): Template {
  const template = builtTemplates.get(declaration) ?? buildTemplate(declaration.name, declaration);
  builtTemplates.set(declaration, template);
  return template;
}

// The YAML parser and the schemas take longer to load than a whole command, so they wait for a file.

export async function readTemplate({ name, path }: LibraryObject): Promise<Template> {
  const declaration = path === '' && DECLARATIONS.find((candidate) => candidate.name === name);
  if (declaration) return builtInTemplate(declaration);
  return cached(path, async () => {
    const { parseTemplate } = await import('../database/templates/template-file.ts');
    return parseTemplate(name, readText(path), path);
  });
}

export async function readApplication({ name, path }: LibraryObject): Promise<ApplicationFile> {
  if (path === '') return { data: builtInApplication(name), placeOf: () => name };
  return cached(path, async () => {
    const { parseApplication } = await import('./application-file.ts');
    return parseApplication(readText(path), path);
  });
}

/** A built-in template or program, as the file that would define it. */
export async function builtInSource({ type, name }: LibraryObject): Promise<string> {
  const { formatYaml } = await import('../formats/yaml.ts');
  if (type === 'APPL') return formatYaml(builtInApplication(name), 1);
  const { description, variables, checks } = DECLARATIONS.find((candidate) => candidate.name === name) ?? {};
  return formatYaml({ description, variables, checks }, 2);
}

function builtInApplication(name: string): ApplicationFile['data'] {
  const { description, input, output } = builtInNamed(name);
  return { description, input: input.name, output: output?.name, builtin: name };
}

function cached<T>(path: string, parse: () => Promise<T>): Promise<T> {
  const stamp = stampOf(path);
  if (parsedFiles.get(path)?.stamp !== stamp) parsedFiles.set(path, { stamp, parsed: parse() });
  return parsedFiles.get(path)?.parsed as Promise<T>;
}
