import type * as Crypto from 'node:crypto';
import { createRequire } from 'node:module';

export function digestOf(content: string | Uint8Array): string {
  // Loaded on demand: it costs a tenth of a start, and reading a value needs none of it.
  const { createHash }: typeof Crypto = createRequire(import.meta.url)('node:crypto');
  return createHash('sha256').update(content).digest('hex');
}

/** 64 bits that tell whether a text has changed. Unlike a digest, it is not fit to name the text by. */
export function checksumOf(text: string): string {
  let [a, b] = [0x811c9dc5, 0x9e3779b9];
  for (let index = 0; index < text.length; index++) {
    a = Math.imul(a ^ text.charCodeAt(index), 0x01000193);
    b = Math.imul((b ^ (b >>> 15)) + a, 0x85ebca6b);
  }
  return [a, b].map((half) => (half >>> 0).toString(16).padStart(8, '0')).join('');
}
