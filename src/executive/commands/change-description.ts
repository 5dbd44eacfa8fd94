import { Configuration } from '../../database/configuration.ts';
import type { LibraryObject } from '../../database/library.ts';
import { quote, unquote } from '../../support/words.ts';
import type { Command } from '../command.ts';
import type { Context } from '../context.ts';
import { refuseReadOnly } from '../edit.ts';
import { chosenEditor, editText } from '../objects/child-process.ts';
import { descriptionOf, redescribed } from '../objects/contents.ts';
import { takeTyped } from '../objects/templates.ts';
import { text } from '../output/blocks.ts';
import { DESCRIBED_TYPES, keywords, NAME_OF_TYPE } from '../parameters.ts';

const TYPE = keywords('Change the description of what?', DESCRIBED_TYPES);

export const changeDescription: Command = {
  name: 'CD',
  summary: "Change an object's description",
  forms: ['CD CFG|APPL|TPL|ITPL|OTPL|PROC|MENU|WS name ["text"]'],
  details: 'Without the text, it opens $VISUAL or $EDITOR; if neither is set, it asks for one line.',
  parameters: [TYPE, NAME_OF_TYPE, { prompt: 'The description?' }],

  async run(args, context) {
    const type = await args.keyword(TYPE);
    if (type === 'WS') context.logAsRemark();
    const object = await takeTyped(context, type);
    refuseReadOnly(object);
    const typed = await args.rest();
    const description = typed === '' ? await askForDescription(context, object) : unquote(typed);
    args.resolveRest(quote(description));
    const source = type === 'CFG' || type === 'WS' ? undefined : await redescribed(object, description);
    return context.commit((edit) => {
      const { path } = object;
      if (type === 'WS') edit.describeWorkspace(path, description);
      else
        edit.writeFile(
          path,
          source ?? Configuration.format(edit.files, path, { ...edit.open(path).contents, description }),
        );
      return { blocks: [text(`Changed the description of ${object.name}.`)] };
    });
  },
};

async function askForDescription(context: Context, object: LibraryObject): Promise<string> {
  const old = await descriptionOf(object);
  if (chosenEditor()) return (await editText(context, old && `${old}\n`, `${object.name}.txt`)).trimEnd();
  const prompt = `Description of ${object.name}?`;
  return (await context.frontEnd.ask({ kind: 'text', prompt, initial: old.replaceAll('\n', ' ') })).trim();
}
