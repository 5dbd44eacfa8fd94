import { bearing } from './bearing/bearing.ts';
import { box } from './box/box.ts';
import { drawit } from './drawit/drawit.ts';
import { makgeo } from './makgeo/makgeo.ts';
import { nc } from './nc/nc.ts';
import type { BuiltIn } from './program.ts';
import { shaft } from './shaft/shaft.ts';
import { outline } from './sketch/sketch.ts';
import { wing } from './wing/wing.ts';

export const BUILT_INS: readonly BuiltIn[] = [shaft, bearing, wing, nc, outline, box, makgeo, drawit];
