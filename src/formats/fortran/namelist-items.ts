import { UserError } from '../../support/errors.ts';
import { excerpt } from '../../support/words.ts';
import { type Constant, isUnquotedText, type NamelistCell, type NamelistType } from './namelist-constants.ts';
import { ownSubscripts } from './namelist-names.ts';
import { eachElement, type Piece, resolveGroups, type Variable } from './namelist-variables.ts';

export interface NamelistItem {
  /** As first written, without the subscript that runs over `cells`: `v`, `a%b`, `a(2)%b`, `v(:,2)`. */
  readonly name: string;
  readonly line: number;
  /** By how the values are written; real if there are none. A complex value gives two cells. */
  readonly type: NamelistType;
  readonly isArray: boolean;
  /** How many of its assignments have a subscript, if any do. */
  readonly subscripted?: 'all' | 'some';
  /** The subscript of `cells[0]`: 1, unless a lower one was written. */
  readonly first: number;
  /** Undefined where the deck gives no value. */
  readonly cells: readonly (NamelistCell | undefined)[];
  readonly comment?: string;
}

export interface NamelistGroup {
  readonly name: string;
  readonly line: number;
  readonly items: readonly NamelistItem[];
}

export function parseNamelists(text: string, file: string): NamelistGroup[] {
  return resolveGroups(text, file).map(({ name, line, variables, comments }) => {
    const remarks = new Map(comments.map((comment) => [comment.line, comment.text.slice(1).trim()]));
    const items = [...variables.values()].map((variable) => {
      const comment = remarks.get(variable.line);
      return { ...itemOf(variable, file), ...(comment && { comment }) };
    });
    return { name, line, items };
  });
}

function itemOf(variable: Variable, file: string): NamelistItem {
  const { name, line, first, last, pieces } = variable;
  const isSubscripted = ({ parts }: Piece): boolean => ownSubscripts(parts).length > 0;
  if (first < 1 && !pieces.every(isSubscripted)) {
    throw new UserError(
      `${file}:${line}: ${excerpt(name)} starts below 1, so each assignment to it needs a subscript.`,
    );
  }
  const type = typeOf(variable, file);
  const width = type === 'complex' ? 2 : 1;
  const cells = new Array<NamelistCell | undefined>((last - first + 1) * width).fill(undefined);
  for (const piece of pieces) {
    eachElement(piece, (subscript, { constant }) => {
      for (let part = 0; part < width; part++) {
        cells[(subscript - first) * width + part] =
          type === 'text' && constant?.type !== 'text' ? constant?.spelling : constant?.cells[part];
      }
    });
  }
  const subscripted = pieces.every(isSubscripted) ? 'all' : pieces.some(isSubscripted) ? 'some' : undefined;
  const isArray = last > first || subscripted !== undefined;
  return { name, line, type, isArray, ...(subscripted && { subscripted }), first, cells };
}

/** Values that disagree are refused: most often the next name has lost its equals sign. */
function typeOf({ name, pieces }: Variable, file: string): NamelistType {
  const lines = new Map<Constant, number>();
  for (const piece of pieces) {
    eachElement(piece, (_, { constant }, nth) => {
      if (constant && (nth === 0 || !lines.has(constant))) lines.set(constant, piece.statement.line);
    });
  }
  const constants = [...lines.keys()];
  const [leader] = constants;
  if (!leader) return 'real';
  // Among unquoted words, T and Inf are words too.
  if (
    constants.some(isUnquotedText) &&
    constants.every((one) => isUnquotedText(one) || /^[a-z]/i.test(one.spelling))
  ) {
    return 'text';
  }
  const odd = constants.find((constant) => kindOf(constant) !== kindOf(leader));
  if (odd) {
    const [one, other] = [leader, odd].map(
      (constant) => `${kindOf(constant)} (${excerpt(constant.spelling, 20)})`,
    );
    throw new UserError(`${file}:${lines.get(odd)}: ${excerpt(name)} is given both ${one} and ${other}.`);
  }
  return constants.some(({ type }) => type === 'real') ? 'real' : leader.type;
}

const KINDS: Readonly<Record<NamelistType, string>> = {
  integer: 'a number',
  real: 'a number',
  complex: 'a complex number',
  logical: 'a logical',
  text: 'text',
};

function kindOf(constant: Constant): string {
  return isUnquotedText(constant) ? 'an unquoted word' : KINDS[constant.type];
}
