// Bundles easie with all that it uses, so that an install has no dependencies and starts fast.
import {
  chmodSync,
  copyFileSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { build } from 'esbuild';

const ASSETS = {
  'resvg.wasm': '@resvg/resvg-wasm/index_bg.wasm',
  'DejaVuSans.ttf': 'dejavu-fonts-ttf/ttf/DejaVuSans.ttf',
};

const REPLACED_MODULES = {
  // Ink draws only its last frame where CI is set, even on a real terminal.
  'is-in-ci': 'export default false',
  'react-devtools-core': 'export default {}',
  ws: 'export default {}',
};

const replaceModules = {
  name: 'replace-modules',
  setup(bundler) {
    const filter = new RegExp(`^(${Object.keys(REPLACED_MODULES).join('|')})$`);
    bundler.onResolve({ filter }, ({ path }) => ({ path, namespace: 'replaced' }));
    bundler.onLoad({ filter, namespace: 'replaced' }, ({ path }) => ({ contents: REPLACED_MODULES[path] }));
  },
};

rmSync('dist', { recursive: true, force: true });
const { metafile } = await build({
  entryPoints: { easie: 'src/main.ts', worker: 'src/runner/worker.ts' },
  outdir: 'dist',
  chunkNames: 'chunks/[name]-[hash]',
  bundle: true,
  splitting: true,
  minify: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  mainFields: ['module', 'main'],
  define: { 'process.env.NODE_ENV': '"production"', 'process.env.DEV': '"false"' },
  banner: { js: "import{createRequire as _cr}from'node:module';const require=_cr(import.meta.url);" },
  legalComments: 'none',
  plugins: [replaceModules],
  metafile: true,
  logLevel: 'warning',
});
chmodSync('dist/easie.js', 0o755);

mkdirSync('dist/assets');
for (const [name, source] of Object.entries(ASSETS))
  copyFileSync(`node_modules/${source}`, `dist/assets/${name}`);

const bundled = [
  ...Object.keys(metafile.inputs),
  ...Object.values(ASSETS).map((path) => `node_modules/${path}`),
];
const packages = new Set(
  bundled.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []),
);
writeFileSync('dist/THIRD-PARTY-LICENSES.txt', [...packages].sort().map(noticeOf).join('\n\n'));

function noticeOf(folder) {
  const { name, version, license = 'see below' } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  return `== ${name} ${version} (${license})\n\n${file ? readFileSync(`${folder}/${file}`, 'utf8') : ''}`;
}
