import type { TemplateDeclaration } from '../../database/templates/declaration.ts';
import type { BuiltIn } from '../program.ts';

export const BOX_SIZE: TemplateDeclaration['variables'] = {
  'box.length': { unit: 'm', above: 0, default: 1, description: 'Size along x' },
  'box.width': { unit: 'm', above: 0, default: 1, description: 'Size along y' },
  'box.height': { unit: 'm', above: 0, default: 1, description: 'Size along z' },
};

export const box: BuiltIn = {
  name: 'BOX',
  description: 'Volume and surface area of a box',
  input: { name: 'BOXIN', description: 'The size of the box', variables: BOX_SIZE },
  output: {
    name: 'BOXOUT',
    description: 'What BOX computes',
    variables: {
      'box.volume': { unit: 'm^3', description: 'Enclosed volume' },
      'box.area': { unit: 'm^2', description: 'Area of the six faces' },
    },
  },
  pictures: [],
  load: () => import('./run.ts'),
};
