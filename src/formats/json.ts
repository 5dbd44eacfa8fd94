import { messageOf, UserError } from '../support/errors.ts';

export function parseJson(text: string, file: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const message = messageOf(error);
    const position = /at position (\d+)/.exec(message)?.[1];
    const line = position === undefined ? '' : `:${text.slice(0, Number(position)).split('\n').length}`;
    const cause = message.replace(/ (in JSON )?at position.*/s, '').replace(/\s+/g, ' ');
    throw new UserError(`${file}${line}: This is not valid JSON: ${cause}.`);
  }
}
