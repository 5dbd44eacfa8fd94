import type { Field } from '../../database/templates/template.ts';

export interface NamingRules {
  readonly valid: RegExp;
  readonly longest: number;
  readonly reserved: readonly string[];
  readonly ignoresCase: boolean;
  /** An identifier, of any length, for a variable or column with this name. */
  derive(name: string): string;
  /** What stands between an identifier and the number that tells it from its twin. */
  readonly joint: string;
}

/** `beam.length` as `beam_length`. */
export function underscored(name: string): string {
  return name.replaceAll('.', '_').replace(/^_/, 'v_');
}

/** A set of identifiers that differ from each other and from the language's own. */
export class Scope {
  private readonly rules: NamingRules;
  private readonly taken: Set<string>;

  constructor(rules: NamingRules) {
    this.rules = rules;
    this.taken = new Set(rules.reserved.map((word) => this.keyOf(word)));
  }

  /** `wish`, cut to length, and numbered if it is taken. */
  claim(wish: string): string {
    const { longest, joint } = this.rules;
    let identifier = wish.slice(0, longest);
    for (let number = 2; this.taken.has(this.keyOf(identifier)); number++) {
      const suffix = `${joint}${number}`;
      identifier = wish.slice(0, longest - suffix.length) + suffix;
    }
    this.taken.add(this.keyOf(identifier));
    return identifier;
  }

  /** Serves each usable `as` first, and goes by name, so that reordering a template swaps no identifiers. */
  claimAll(fields: readonly Field[]): Map<Field, string> {
    const sorted = fields.toSorted((a, b) => Number(a.name > b.name) - Number(a.name < b.name));
    const identifiers = new Map<Field, string>();
    for (const field of sorted) {
      if (field.as !== undefined && this.isUsable(field.as)) identifiers.set(field, this.claim(field.as));
    }
    for (const field of sorted) {
      if (!identifiers.has(field)) identifiers.set(field, this.claim(this.rules.derive(field.name)));
    }
    return identifiers;
  }

  private isUsable(identifier: string): boolean {
    const { valid, longest } = this.rules;
    return valid.test(identifier) && identifier.length <= longest && !this.taken.has(this.keyOf(identifier));
  }

  private keyOf(identifier: string): string {
    return this.rules.ignoresCase ? identifier.toLowerCase() : identifier;
  }
}
