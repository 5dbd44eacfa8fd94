import type { VariableDeclaration } from '../templates/declaration.ts';
import type { Variable } from '../templates/template.ts';

/** Any table with just these columns is an outline: it can be sketched, and moved through DXF. */
export const OUTLINE_COLUMNS: NonNullable<VariableDeclaration['columns']> = {
  loop: {
    type: 'integer',
    min: 1,
    default: 1,
    description: 'Neighbouring rows with one number close a loop',
  },
  x: { unit: 'in', description: 'A corner' },
  y: { unit: 'in', description: 'A corner' },
  bulge: { default: 0, description: 'Of the edge to the next corner: tan(sweep/4), 0 for a line' },
};

export function isOutline({ columns }: Variable): boolean {
  return String(columns.map(({ name }) => name).sort()) === String(Object.keys(OUTLINE_COLUMNS).sort());
}
