import { Configuration } from '../../database/configuration.ts';
import type { LibraryObject } from '../../database/library.ts';
import { statOf } from '../../database/store/durable.ts';
import { formatWorkspace, openWorkspace } from '../../database/workspace.ts';
import type { Command, Outcome } from '../command.ts';
import type { Context } from '../context.ts';
import type { Edit } from '../edit.ts';
import { companionsOf, textOf } from '../objects/contents.ts';
import { mayReplace, takeDestination, takeFile, takeFileDestination } from '../objects/targets.ts';
import { text } from '../output/blocks.ts';
import { keywords, NAME_OF_TYPE } from '../parameters.ts';

const TYPE = keywords('Copy what?', ['CFG', 'TPL', 'APPL', 'PROC', 'MENU', 'WS', 'FILE']);

export const copy: Command = {
  name: 'CP',
  summary: 'Copy an object or a file',
  forms: ['CP CFG|TPL|APPL|PROC|MENU|WS|FILE from to'],
  details:
    "The copy goes to the home directory unless a path is given, and is not activated. A procedure's menu files " +
    'go with it. A copied workspace starts a log of its own.',
  parameters: [TYPE, NAME_OF_TYPE, { prompt: 'Name of the copy?' }],

  async run(args, context) {
    const type = await args.keyword(TYPE);
    if (type === 'FILE') return copyFile(context);
    if (type === 'WS') context.logAsRemark();
    const original = await context.object(type);
    const target = await takeDestination(context, type, { prompt: 'Name of the copy?' });
    const guard = await mayReplace(context, target.path, original.path);
    const builtInText = original.path === '' ? await textOf(original) : undefined;
    return context.commit((edit) => {
      guard(edit);
      if (builtInText === undefined) copyObject(edit, original, target);
      else edit.writeFile(target.path, builtInText);
      const hidden = context.session.library.find(type, target.name);
      const hides = target.place === 'home' && hidden && hidden.path !== target.path;
      const warnings = hides ? [`Your ${target.name} now hides the read-only one of that name.`] : [];
      return { blocks: [text(`Copied ${original.name} to ${target.name}.`)], warnings };
    });
  },
};

export function copyObject(edit: Edit, original: LibraryObject, target: LibraryObject): void {
  const { files } = edit;
  if (statOf(target.path)) for (const [stale] of companionsOf(target)) edit.writeFile(stale, undefined);
  if (original.type === 'CFG') {
    edit.writeFile(
      target.path,
      Configuration.format(files, target.path, edit.open(original.path).snapshot()),
    );
  } else if (original.type === 'WS') {
    edit.writeFile(target.path, formatWorkspace(openWorkspace(files, original.path).data));
  } else {
    const pairs = [[original.path, target.path] as const, ...companionsOf(original, target.path)];
    for (const [from, to] of pairs) edit.writeFile(to, files.read(from));
  }
}

async function copyFile(context: Context): Promise<Outcome> {
  const from = await takeFile(context);
  const to = await takeFileDestination(context, from);
  const guard = await mayReplace(context, to, from);
  return context.commit((edit) => {
    guard(edit);
    edit.writeFile(to, edit.files.read(from));
    return { blocks: [text(`Copied ${from} to ${to}.`)] };
  });
}
