import type { LibraryObject } from '../database/library.ts';
import type { Template } from '../database/templates/template.ts';
import type { BuiltIn } from '../programs/program.ts';

/** A program with the two templates through which it meets the database. */
export interface Application {
  readonly name: string;
  readonly description: string;
  readonly object: LibraryObject;
  readonly input: Template;
  readonly output: Template;
  readonly builtIn: BuiltIn;
}

export const NO_TEMPLATE: Template = { name: '', description: '', variables: [], checks: [] };
