import { OUTLINE_COLUMNS } from '../../database/values/outline.ts';
import type { BuiltIn } from '../program.ts';

export const outline: BuiltIn = {
  name: 'OUTLINE',
  description: 'Area and perimeter of a sketch',
  input: {
    name: 'OUTLINEIN',
    description: 'A sketch to measure, or to turn into a shaft',
    variables: {
      'sketch.outline': {
        as: 'outline',
        description: 'Closed loops of lines and arcs',
        columns: OUTLINE_COLUMNS,
      },
    },
  },
  output: {
    name: 'OUTLINEOUT',
    description: 'The measures of the sketch',
    variables: {
      'sketch.area': { unit: 'in^2', description: 'Area, less that of the holes' },
      'sketch.perimeter': { unit: 'in', description: 'Length of all the edges' },
      'sketch.holes': { type: 'integer', description: 'Number of holes' },
    },
  },
  pictures: ['sketch.area', 'sketch.perimeter'],
  load: () => import('./run.ts'),
};
