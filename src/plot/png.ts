import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { initWasm, Resvg } from '@resvg/resvg-wasm';
import { packageRoot } from '../support/package-root.ts';
import type { Figure } from './figure.ts';
import { FONT_FAMILY } from './svg/markup.ts';
import { drawSvg } from './svg.ts';

const ZOOM = 2;

/** Resolves to the font once the renderer is ready. It is kept because resvg may be started only once. */
let started: Promise<Uint8Array> | undefined;

async function start(): Promise<Uint8Array> {
  const read = (name: string): Promise<Uint8Array> => readFile(join(packageRoot, 'dist', 'assets', name));
  const [wasm, font] = await Promise.all([read('resvg.wasm'), read('DejaVuSans.ttf')]);
  await initWasm(wasm);
  return font;
}

/** The figure as a PNG file with twice as many pixels each way as `size`. */
export async function drawPng(figure: Figure, size?: { width: number; height: number }): Promise<Uint8Array> {
  started ??= start().catch((error: unknown) => {
    started = undefined;
    throw error;
  });
  const font = { fontBuffers: [await started], defaultFontFamily: FONT_FAMILY };
  const renderer = new Resvg(drawSvg(figure, size), { font, fitTo: { mode: 'zoom', value: ZOOM } });
  // WebAssembly memory is not garbage collected.
  try {
    const image = renderer.render();
    const png = image.asPng();
    image.free();
    return png;
  } finally {
    renderer.free();
  }
}
