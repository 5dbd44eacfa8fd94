import { linesOf, readText } from '../../formats/text.ts';
import type { Command } from '../command.ts';
import type { Context } from '../context.ts';
import { JOB, Job } from '../jobs/job.ts';
import { RECORD_MARK, SNAPSHOT_MARK } from '../log/log-lines.ts';
import { textOf } from '../objects/contents.ts';
import { takeFile } from '../objects/targets.ts';
import { text } from '../output/blocks.ts';
import { keywords, NAME_OF_TYPE } from '../parameters.ts';

export const TYPED = keywords('Which kind of file?', [
  'LOG',
  'PROC',
  'TPL',
  'APPL',
  'MENU',
  'BAT',
  'CFG',
  'WS',
  'FILE',
]);

export const type: Command = {
  name: 'TY',
  summary: 'Type out a log, an object or a file',
  forms: ['TY LOG [name]', 'TY PROC|TPL|APPL|MENU|BAT|CFG|WS|FILE name'],
  details:
    "TY LOG alone shows this workspace's log, with line numbers for SA PROC, and without the notes that are there for replay. TY BAT takes a job's number.",
  parameters: [TYPED, NAME_OF_TYPE],

  async run(_, context) {
    const { content, numbered = content } = await takeText(context);
    return { blocks: [text(numbered.replace(/\n$/, ''))], json: { text: content } };
  },
};

/** The text that `type name` stands for. */
export async function takeText(
  context: Context,
): Promise<{ name: string; content: string; numbered?: string }> {
  const { args } = context;
  const kind = await args.keyword(TYPED);
  // These may be missing from the home in which the log is replayed.
  if (kind === 'LOG' || kind === 'WS' || kind === 'BAT' || kind === 'FILE') context.logAsRemark();
  if (kind === 'FILE') {
    const path = await takeFile(context);
    return { name: path, content: readText(path) };
  }
  if (kind === 'BAT') {
    const job = Job.find(context.session.home, await args.lookAhead(JOB));
    if (job) {
      await args.word(JOB);
      await (await import('../jobs/control.ts')).review(job);
      return { name: `job${job.id}`, content: job.report };
    }
  }
  if (kind === 'LOG' && (args.peek() ?? '-') === '-') {
    args.flag('-');
    const name = context.session.focus.workspace.name;
    const log = context.session.library.find('LOG', context.session.activeHandle('LOG') ?? name);
    return { name: `${name}.LOG`, ...withoutNotes(log ? readText(log.path) : '') };
  }
  const object = await context.object(kind);
  const content = await textOf(object);
  return { name: `${object.name}.${kind}`, ...(kind === 'LOG' ? withoutNotes(content) : { content }) };
}

function withoutNotes(log: string): { content: string; numbered: string } {
  const isNote = (line: string): boolean => line.startsWith(RECORD_MARK) || line.startsWith(SNAPSHOT_MARK);
  const lines = [...linesOf(log).entries()].filter(([, line]) => !isNote(line));
  return {
    content: lines.map(([, line]) => `${line}\n`).join(''),
    numbered: lines.map(([index, line]) => `${String(index + 1).padStart(4)}  ${line}\n`).join(''),
  };
}
