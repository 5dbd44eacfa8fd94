import { CELL_TYPES } from '../database/templates/template.ts';
import { readTemplate } from '../runner/definitions.ts';
import { Cancelled } from '../support/errors.ts';
import { parseNumber } from '../support/numbers.ts';
import { asWord, count } from '../support/words.ts';
import type { Executive } from './executive.ts';
import type { FrontEnd } from './front-end.ts';

const ACTIONS = [
  { key: '1', text: 'Add an existing variable' },
  { key: '2', text: 'Define a new variable' },
  { key: '3', text: 'Remove a variable' },
  { key: '4', text: 'Describe the template' },
  { key: '5', text: 'Try it in the REVIEWER' },
  { key: 'X', text: 'Done' },
];
const TYPES = [...CELL_TYPES, 'real[]', 'integer[]', 'text[]', 'table'];

/** The template builder: questions whose answers become TPL commands. It is the same on every front end. */
export async function buildByQuestions(handle: string, executive: Executive): Promise<void> {
  const { session, frontEnd } = executive;
  const template = asWord(handle);
  while (!session.hasEnded) {
    await session.refresh();
    const object = session.library.find('TPL', handle);
    const names = object ? (await readTemplate(object)).variables.map(({ name }) => name) : [];
    const prompt = `Template ${handle}: ${count(names.length, 'variable')}`;
    const key = await frontEnd.ask({ kind: 'menu', prompt, items: ACTIONS }).catch((error: unknown) => {
      if (error instanceof Cancelled && executive.canSurvive(error)) return 'X';
      throw error;
    });
    if (key === 'X') return;
    await executive.carryOn(async () => {
      const choicesFor = () => names.map((value) => ({ value }));
      const pick = (): Promise<string> =>
        frontEnd.ask({ kind: 'text', prompt: 'Remove which variable?', choicesFor });
      const commands: Record<string, () => Promise<string> | string> = {
        1: () => `TPL ADD ${template}`,
        2: async () => `TPL ADD ${template} ${await askForVariable(frontEnd)}`,
        3: async () => `TPL DEL ${template} ${asWord(await pick())}`,
        4: () => `CD TPL ${template}`,
        5: () => `RVU TPL ${template}`,
      };
      await executive.execute((await commands[key]?.()) ?? '', { isGenerated: true });
    });
  }
}

/** A name and its definition, as TPL ADD takes them. */
async function askForVariable(frontEnd: FrontEnd): Promise<string> {
  const ask = async (prompt: string): Promise<string> =>
    (await frontEnd.ask({ kind: 'text', prompt, isValue: true })).trim();
  const name = await ask('Its name, such as beam.length?');
  const choicesFor = () => TYPES.map((value) => ({ value }));
  const type = await frontEnd.ask({ kind: 'text', prompt: 'Its type?', choicesFor, initial: 'real' });
  const declaration: Record<string, unknown> = type === 'real' ? {} : { type };
  const optional = async (
    key: string,
    prompt: string,
    read = (text: string): unknown => parseNumber(text) ?? text,
  ): Promise<void> => {
    const answer = await ask(`${prompt} (Enter for none)?`);
    if (answer !== '') declaration[key] = read(answer);
  };
  if (type === 'table') {
    const columns = (
      await ask('Its columns, each with a unit or a type, as in: x in, force lbf, name text?')
    ).split(',');
    const pairs = columns
      .map((column) => column.trim().split(/\s+/))
      .map(([key, ...unit]) => [key, unit.join(' ')]);
    declaration.columns = Object.fromEntries(pairs);
  } else {
    if (/^(real|integer)/.test(type)) {
      await optional('unit', 'Its unit', String);
      await optional('min', 'Its least value');
      await optional('max', 'Its greatest value');
    }
    if (type === 'text')
      await optional('choices', 'Its choices, between commas', (text) =>
        text.split(',').map((choice) => choice.trim()),
      );
    await optional('default', 'Its default', /^(text|file)/.test(type) ? String : undefined);
  }
  await optional('description', 'Its description', String);
  return `${asWord(name)} ${JSON.stringify(declaration)}`;
}
