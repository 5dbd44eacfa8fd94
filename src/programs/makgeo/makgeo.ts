import { BOX_SIZE } from '../box/box.ts';
import type { BuiltIn } from '../program.ts';

export const makgeo: BuiltIn = {
  name: 'MAKGEO',
  description: 'The boundary of a box, as six patches',
  input: { name: 'MAKGEOIN', description: 'The size of the box to model', variables: BOX_SIZE },
  output: {
    name: 'MAKGEOOUT',
    description: 'What MAKGEO builds',
    variables: { 'box.geometry': { type: 'geometry', unit: 'm', description: 'The faces of the box' } },
  },
  pictures: [],
  load: () => import('./run.ts'),
};
