import { join } from 'node:path';
import { expect, it } from 'vitest';
import { COMMANDS } from '../../src/executive/commands.ts';
import { packageRoot } from '../../src/support/package-root.ts';
import { read } from '../support/easie.ts';

const MARK = "<!-- Generated from the commands' declarations by `npm run docs`. -->\n";

it('has a command reference that is up to date', async () => {
  const path = join(packageRoot, 'docs', 'commands.md');
  const sections = COMMANDS.map(
    ({ name, summary, forms, details }) =>
      `\n### ${name}\n\n\`\`\`\n${forms.join('\n')}\n\`\`\`\n\n${summary}. ${details}\n`,
  );
  await expect(read(path).split(MARK)[0] + MARK + sections.join('')).toMatchFileSnapshot(path);
});
