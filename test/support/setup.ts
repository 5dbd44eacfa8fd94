import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach } from 'vitest';

for (const name of [
  'EASIE_HOME',
  'EASIE_BASE',
  'VISUAL',
  'EDITOR',
  'NO_COLOR',
  'NODE_EXTRA_CA_CERTS',
  'TMUX',
]) {
  delete process.env[name];
}

// Every test starts in an empty directory of its own.
let folder = '';
beforeEach(() => {
  folder = realpathSync(mkdtempSync(join(tmpdir(), 'easie-test-')));
  process.chdir(folder);
});
afterEach(() => {
  process.chdir(tmpdir());
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
});
