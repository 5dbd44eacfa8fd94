import { UserError } from '../../support/errors.ts';
import { didYouMean } from '../../support/nearest.ts';
import { sameName } from '../../support/words.ts';
import type { Template, Variable } from './template.ts';

/** Every variable that a template in reach makes known. */
export class Dictionary {
  private readonly byName = new Map<string, Variable[]>();

  /** `templates` come in order of precedence. `faults` are those of the templates that could not be read. */
  constructor(
    readonly templates: readonly Template[],
    readonly faults: readonly string[] = [],
  ) {
    for (const variable of templates.flatMap((template) => template.variables)) {
      const key = variable.name.toLowerCase();
      this.byName.set(key, [...(this.byName.get(key) ?? []), variable]);
    }
  }

  get names(): string[] {
    return [...this.byName.values()].flatMap(([first]) => (first ? [first.name] : []));
  }

  /** The variable as each template that names it sees it. */
  views(name: string): readonly Variable[] {
    return this.byName.get(name.toLowerCase()) ?? [];
  }

  /** The first template's view, with the default and the columns that only the others give. */
  find(name: string): Variable | undefined {
    const [first, ...others] = this.views(name);
    if (!first) return undefined;
    const alike = [first, ...others.filter((other) => other.shape === first.shape)];
    const columns = [...first.columns];
    for (const column of alike.flatMap((view) => view.columns)) {
      if (!columns.some(({ name }) => sameName(name, column.name)))
        columns.push({ ...column, optional: true });
    }
    const description = alike.find((view) => view.description)?.description ?? '';
    return { ...first, columns, description, default: alike.find((view) => view.default)?.default };
  }

  variable(name: string): Variable {
    const variable = this.find(name);
    if (!variable) throw this.unknown(`No variable ${name}.${didYouMean(name, this.names)}`);
    return variable;
  }

  /** The variables that a name, or a pattern such as `shaft.*`, stands for. */
  matching(pattern: string): Variable[] {
    if (!pattern.includes('*')) return [this.variable(pattern)];
    const pieces = pattern.split(/\*+/).map((piece) => piece.replace(/\W/g, '\\$&'));
    const wanted = new RegExp(`^${pieces.join('.*')}$`, 'i');
    const names = this.names.filter((name) => wanted.test(name));
    if (names.length > 0) return names.map((name) => this.variable(name));
    throw this.unknown(`No variable matches ${pattern}.${didYouMean(pattern, this.groups)}`);
  }

  get groups(): string[] {
    const grouped = this.names.filter((name) => name.includes('.'));
    return [...new Set(grouped.map((name) => name.replace(/\..*/, '.*')))];
  }

  private unknown(message: string): UserError {
    const notes = this.faults.map((fault) => `A template could not be read: ${fault}`);
    return new UserError([message, ...notes].join('\n'));
  }
}
