import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

function findRoot(directory: string): string {
  const isRoot = existsSync(join(directory, 'workspaces')) || directory === dirname(directory);
  return isRoot ? directory : findRoot(dirname(directory));
}

/** The installed package, or the checkout: it holds dist/ and the shipped objects. */
export const packageRoot: string = findRoot(dirname(fileURLToPath(import.meta.url)));
