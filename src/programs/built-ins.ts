import { box } from './box/box.ts';
import { drawit } from './drawit/drawit.ts';
import { makgeo } from './makgeo/makgeo.ts';
import type { BuiltIn } from './program.ts';
import { shaft } from './shaft/shaft.ts';

export const BUILT_INS: readonly BuiltIn[] = [shaft, box, makgeo, drawit];
