import { logPathOf } from '../../database/workspace.ts';
import { decodeText, linesOf } from '../../formats/text.ts';
import { UserError } from '../../support/errors.ts';
import { count } from '../../support/words.ts';
import type { Command } from '../command.ts';
import { TIME_STAMP } from '../log/log-lines.ts';
import { text } from '../output/blocks.ts';
import { keywords } from '../parameters.ts';

const EXTENT = {
  ...keywords('Clear how much?', ['T', 'D']),
  choices: () => [
    { value: 'T', note: 'all of it' },
    { value: 'D', note: 'what is before a date' },
  ],
};
const DATE = { prompt: 'Clear what is before which date (year-month-day)?' };

export const clearLog: Command = {
  name: 'CL',
  summary: 'Clear the log, wholly or before a date',
  forms: ['CL T', 'CL D 2026-03-31'],
  details:
    'The date is in local time, and may be followed by a time such as 14:30. What is cleared is added to ' +
    'NAME.LOG.old. After CL T the new log replays on its own; after CL D it needs the old one replayed first.',
  parameters: [EXTENT, DATE],

  async run(args, context) {
    const { RECORDING } = context.session.focus.active;
    if (RECORDING)
      throw new UserError(`${RECORDING} is being recorded from the log. End that with SA PROC first.`);
    const isTotal = (await args.keyword(EXTENT)) === 'T';
    const before = isTotal ? Infinity : parseDate(await args.rest(DATE));
    context.logAsRemark();
    return context.commit((edit) => {
      const { files, workspace } = edit;
      const path = logPathOf(edit.focus.workspace.path);
      const lines = linesOf(decodeText(files.read(path) ?? Buffer.of(), path)).map((line) => `${line}\n`);
      const firstKept = lines.findIndex((line) => Date.parse(TIME_STAMP.exec(line)?.[1] ?? '') >= before);
      const cleared = lines.splice(0, firstKept < 0 ? Infinity : firstKept);
      if (cleared.length === 0) return { blocks: [text('The log has nothing that old.')] };
      files.append(`${path}.old`, cleared.join(''));
      files.write(path, lines.join(''));
      // With nothing accounted for, the next commands carry what they need into the log.
      const forgotten = lines.length === 0 ? { loggedActive: {}, loggedObjects: {} } : {};
      workspace.update((data) => Object.assign(data, forgotten, { logEpoch: data.logEpoch + 1 }));
      context.session.logStamps.delete(path);
      return { blocks: [text(`Cleared ${count(cleared.length, 'line')}; they are kept in ${path}.old.`)] };
    });
  },
};

function parseDate(written: string): number {
  const parts = /^(\d{4})[-/](\d\d?)[-/](\d\d?)(?:[ T](\d\d?):(\d\d))?$/
    .exec(written)
    ?.slice(1)
    .map((part) => Number(part ?? 0));
  const [year = 0, month = 0, day = 0, hour = 0, minute = 0] = parts ?? [];
  const date = new Date(year, month - 1, day, hour, minute);
  if (!parts || date.getMonth() !== month - 1 || date.getDate() !== day || minute > 59) {
    throw new UserError(`${written} is not a date. Write year-month-day, as in 2026-03-31.`);
  }
  return date.getTime();
}
