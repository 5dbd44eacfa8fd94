// Installs the packages if they are missing or out of date, and builds if the source is newer than dist/.
import { execFileSync } from 'node:child_process';
import { existsSync, lstatSync, mkdirSync, readdirSync, realpathSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const changedAt = (path) => (existsSync(path) ? statSync(path).mtimeMs : 0);

// Inside `npm install` the packages are there already, except for a global install from a git URL.
const isInstalling = process.env.npm_lifecycle_event === 'prepare';
const isCurrent =
  isInstalling || changedAt('node_modules/.package-lock.json') >= changedAt('package-lock.json');
if (!existsSync('node_modules/esbuild') || !isCurrent) {
  const flags = ['--ignore-scripts', '--include=dev', '--no-audit', '--no-fund', '--no-dry-run'];
  const here = ['--global=false', '--location=project', `--prefix=${process.cwd()}`];
  execFileSync('npm', ['ci', ...flags, ...here], { stdio: ['ignore', 2, 2] });
}

// For `npm install -g` of a git URL, npm first links its temporary clone into place, then unpacks through the link.
const link = join(process.env.npm_config_global_prefix ?? '', 'lib', 'node_modules', 'easie');
const isInClone = isInstalling && /git-clone[^/]*$/.test(process.cwd());
if (
  isInClone &&
  lstatSync(link, { throwIfNoEntry: false })?.isSymbolicLink() &&
  realpathSync(link) === process.cwd()
) {
  rmSync(link);
  mkdirSync(link);
}

const sources = ['src', 'examples'].flatMap((folder) =>
  readdirSync(folder, { recursive: true }).map((file) => `${folder}/${file}`),
);
const inputs = [
  ...sources,
  'package.json',
  'package-lock.json',
  'scripts/build.mjs',
  'scripts/stand-ins.mjs',
];
if (inputs.some((path) => changedAt(path) > changedAt('dist/easie.js'))) await import('./build.mjs');
