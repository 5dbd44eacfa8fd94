import { stripVTControlCharacters } from 'node:util';
import { eastAsianWidth } from 'get-east-asian-width';

/** Characters that are each one cell wide, and join with nothing. */
export const NARROW: RegExp =
  /^[ -~\xa0-\xac\xae-\u02ff\u2010-\u2027\u2190-\u21ff\u2500-\u25fc\u2800-\u28ff]*$/;

/** In the bundle this stands in for string-width, whose emoji pattern takes two bare starts of Node to compile. */
export default function stringWidth(styled: string): number {
  const text = styled.includes('\x1b') ? stripVTControlCharacters(styled) : styled;
  if (NARROW.test(text)) return text.length;
  const visible = [...text.replace(/[\p{Mn}\p{Me}\p{Cc}\p{Cf}]/gu, '')];
  return visible.reduce((width, character) => width + eastAsianWidth(character.codePointAt(0) ?? 0), 0);
}
