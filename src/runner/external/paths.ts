import { readdirSync } from 'node:fs';
import { basename, delimiter, isAbsolute, join, resolve } from 'node:path';
import { expandPath } from '../../database/library.ts';
import { statOf } from '../../database/store/durable.ts';
import type { ExternalApplication } from '../application.ts';
import type { Values } from '../inputs.ts';

/** A file that goes into the run's directory as `to`. */
export interface Copy {
  readonly from: string;
  readonly to: string;
}

export function besideProgram({ folder }: ExternalApplication, path: string): string {
  return path.startsWith('~/') ? expandPath(path) : resolve(folder, path);
}

/** A path starts at the `.APPL` file's folder. A bare name is looked for there, and then on the PATH. */
export function findExecutable(application: ExternalApplication, name: string): string | undefined {
  const path = String(application.spec.env?.PATH ?? process.env.PATH ?? '');
  const folders = name.includes('/') ? [] : path.split(delimiter).filter(isAbsolute);
  const isRunnable = (file: string): boolean =>
    Boolean(statOf(file)?.isFile() && (name.includes('/') || (statOf(file)?.mode ?? 0) & 0o111));
  return [besideProgram(application, name), ...folders.map((folder) => join(folder, name))].find(isRunnable);
}

/** The arguments that name files beside the `.APPL` file, such as a script for an interpreter. */
export function fileArguments(application: ExternalApplication): string[] {
  const { command = [], write = [], read = [] } = application.spec;
  const made = [...write, ...read].map(({ file }) => resolve('/', file));
  const isFile = (word: string): boolean =>
    word.length < 200 &&
    !made.includes(resolve('/', word)) &&
    statOf(besideProgram(application, word))?.isFile() === true;
  return command.slice(1).map(String).filter(isFile);
}

/** The files listed in the `.APPL`, those that its arguments name without a path, and the inputs of type file. */
export function copiesFor(application: ExternalApplication, inputs: Values): Copy[] {
  const listed = (application.spec.files ?? []).map((item) =>
    typeof item === 'string' ? { from: item, to: basename(item) } : item,
  );
  const named = fileArguments(application)
    .filter((word) => !/^[./~]/.test(word))
    .map((word) => ({ from: word, to: word }));
  const given = application.input.variables.flatMap(({ name, type }) => {
    const value = type === 'file' ? inputs.get(name.toLowerCase()) : undefined;
    return value?.shape === 'scalar' ? [{ from: String(value.cell), to: basename(String(value.cell)) }] : [];
  });
  return [...listed, ...named, ...given].map(({ from, to }) => ({
    from: besideProgram(application, from),
    to,
  }));
}

/** Whether the build makes the program: it names it as its output, or there is no other of that name. */
function comesFromBuild(application: ExternalApplication, program: string): boolean {
  const words = application.spec.build?.command;
  if (!words) return false;
  const named = words.flatMap((word, place) =>
    words[place - 1] === '-o' ? word : (/^(?:-o|--output=)(.+)/.exec(word)?.[1] ?? []),
  );
  return (
    findExecutable(application, program) === undefined ||
    named.some((file) => besideProgram(application, file) === besideProgram(application, program))
  );
}

/** Every file whose change makes the program's results stale, with a name to show. */
export function filesUsedBy(
  application: ExternalApplication,
  inputs: Values,
): { label: string; path: string | undefined }[] {
  const { command = [], build, requires = [], write = [] } = application.spec;
  const programs = command.slice(0, 1).map(String);
  const executables = [...programs.filter((name) => !comesFromBuild(application, name)), ...requires];
  const sources = [
    ...(build?.files ?? []),
    ...fileArguments(application),
    ...write.flatMap(({ patch, template }) => patch ?? template ?? []),
  ];
  const copied = copiesFor(application, inputs).flatMap(({ from, to }) =>
    statOf(from)?.isDirectory()
      ? readdirSync(from, { recursive: true, encoding: 'utf8' }).map((file) => ({
          label: join(to, file),
          path: join(from, file),
        }))
      : [{ label: to, path: from }],
  );
  return [
    ...executables.map((name) => ({ label: name, path: findExecutable(application, name) })),
    ...sources.map((name) => ({ label: name, path: besideProgram(application, name) })),
    ...copied,
  ];
}
