import type { Executive } from '../executive/executive.ts';
import { list } from '../executive/output/blocks.ts';
import { directoriesOf, statusOf } from '../executive/status.ts';
import type { Console } from './console.ts';

/** Takes menu numbers and commands until L, ADE or the end of the input. */
export async function converse(executive: Executive, console: Console): Promise<void> {
  const { session } = executive;
  const overview = (isBrief?: boolean): Promise<void> =>
    console.print([
      list([...statusOf(session), ...directoriesOf(session)]),
      ...session.utilities.show(isBrief),
    ]);
  await overview();
  while (!session.hasEnded && !session.isResuming) {
    const line = await console.prompt('easie>');
    if (line === undefined) return;
    if (line === '') await overview(false);
    else if (!line.startsWith('#'))
      await executive.carryOn(() => executive.execute(line.replace(/^\?\s*/, 'HELP ')));
  }
}
