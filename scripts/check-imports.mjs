// Fails if an import points up the list of layers, or if modules import one another in a circle.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';

const LAYERS = [
  '',
  'ui',
  'line',
  'executive',
  'runner',
  'programs',
  'database',
  'formats',
  'plot',
  'kernels',
  'support',
];
const IMPORT = /^(?:import|export)\s+(type\s)?[^;]*?from '([^']+)'|import\('([^']+)'\)/gm;

const root = process.argv[2] ?? 'src';
const layerOf = (file) => (file.includes('/') ? file.split('/')[0] : '');
const files = readdirSync(root, { recursive: true }).filter((file) => /\.tsx?$/.test(file));
const faults = [];
const runtimeImports = new Map(files.map((file) => [file, []]));

for (const file of files) {
  const layer = layerOf(file);
  if (!LAYERS.includes(layer)) faults.push(`${file} is in no known layer`);
  for (const [, isType, written, lazy] of readFileSync(join(root, file), 'utf8').matchAll(IMPORT)) {
    const name = written ?? lazy;
    if (!name.startsWith('.')) {
      if (layer === 'kernels' && /^(node:|react|ink)/.test(name))
        faults.push(`${file}: a kernel imports ${name}`);
      continue;
    }
    const target = relative(root, join(root, dirname(file), name));
    if (!runtimeImports.has(target)) continue;
    if (LAYERS.indexOf(layerOf(target)) < LAYERS.indexOf(layer))
      faults.push(`${file} imports ${target}, above it`);
    // An import of types is gone at run time, so it closes no circle.
    if (!isType) runtimeImports.get(file).push(target);
  }
}

const cleared = new Set();
function visit(file, trail) {
  if (trail.includes(file))
    faults.push(`A circle: ${[...trail.slice(trail.indexOf(file)), file].join(' -> ')}`);
  else if (!cleared.has(file)) for (const target of runtimeImports.get(file)) visit(target, [...trail, file]);
  cleared.add(file);
}
for (const file of files) visit(file, []);

console.log(faults.join('\n') || `Imports point down in all ${files.length} modules.`);
process.exitCode = faults.length > 0 ? 1 : 0;
