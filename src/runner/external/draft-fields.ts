import type { FieldDeclaration } from '../../database/templates/declaration.ts';
import { unitOf } from '../../database/units/unit.ts';
import type { NamelistItem } from '../../formats/fortran/namelist.ts';
import { UserError } from '../../support/errors.ts';
import { sameName } from '../../support/words.ts';

const REMARKS = {
  integer: 'Guessed to be integers',
  unit: 'Units guessed from comments',
  symbol: 'In comments, but not taken for units',
  fixed: 'No variable, so they stay as in the deck',
  repeated: 'Found more than once, so the last is read',
  unread: 'In the output, but not read',
} as const;

/** What a draft has guessed or left out, by kind. */
export class Remarks {
  private readonly names = new Map<string, Set<string>>();

  add(kind: keyof typeof REMARKS, name: string): void {
    this.names.set(kind, (this.names.get(kind) ?? new Set<string>()).add(name));
  }

  get notes(): string[] {
    return Object.entries(REMARKS).flatMap(([kind, lead]) => {
      const names = this.names.get(kind);
      return names ? [`${lead}: ${[...names].join(', ')}.`] : [];
    });
  }
}

/** Names from I to N that are measures all the same. */
const MEASURE = /^(mach|mass|moment|length|lift|lambda|(load|mu|nu|lat|lon|isp|ixx|iyy|izz)(?![a-z]))/i;

export function fieldOf(item: NamelistItem, isArray: boolean, remarks: Remarks): FieldDeclaration {
  const { name, type, comment = '' } = item;
  const member = name.replace(/.*%/, '').replace(/\(.*/, '');
  const [bracket = '', written = ''] = /[[(]([^\])]+)[\])]/.exec(comment) ?? [];
  const mayBeUnit = (type === 'real' || type === 'integer') && isUnit(written);
  const unit = mayBeUnit && !isSymbol(bracket, written, member, comment) ? written : undefined;
  if (mayBeUnit) remarks.add(unit ? 'unit' : 'symbol', `${name} ${bracket}`);
  // Fortran's implicit typing, unless something says that the whole number is a measure.
  const isCount = /^[i-n]/i.test(member) && !MEASURE.test(member) && unit === undefined;
  const cellType = type === 'integer' && !isCount ? 'real' : type;
  if (cellType === 'integer') remarks.add('integer', name);
  const description = (unit ? comment.replace(bracket, '') : comment).replace(/^\W+/, '').trim() || undefined;
  return {
    type: isArray ? `${cellType}[]` : cellType === 'real' ? undefined : cellType,
    unit,
    as: name,
    description,
  };
}

/** Parentheses also hold a quantity's symbol, as in "Mach number (M)". C and F may be degrees, or a difference of them. */
function isSymbol(bracket: string, written: string, name: string, comment: string): boolean {
  if (/^[CF]$/.test(written)) return true;
  if (bracket.startsWith('[')) return false;
  const isOfNumber = written.length === 1 && /\b(number|count|index|ratio)\b/i.test(comment);
  return isOfNumber || sameName(written, name) || sameName(written, name.charAt(0));
}

function isUnit(text: string): boolean {
  try {
    return unitOf(text).atoms.length > 0;
  } catch (error) {
    if (error instanceof UserError) return false;
    throw error;
  }
}
