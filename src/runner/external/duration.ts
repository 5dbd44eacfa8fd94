import { requireUnit } from '../../database/units/systems.ts';
import { convert } from '../../database/units/unit.ts';
import { unitIn } from '../../database/values/parse.ts';
import { UserError } from '../../support/errors.ts';
import { parseNumber } from '../../support/numbers.ts';

/** A timer cannot be set for longer. */
const LONGEST_SECONDS = 24 * 86_400;

/** A time limit such as `60 s` or `2 h`; a bare number is in seconds. */
export function secondsOf(written: string | number | undefined): number | undefined {
  if (written === undefined) return undefined;
  const text = String(written).trim();
  const unit = unitIn(text);
  const amount = parseNumber(text.slice(0, text.length - unit.length).trim());
  const seconds = amount && convert(amount, requireUnit(unit || 's', 's', 'A timeout'), 's');
  if (!seconds || seconds < 0 || seconds > LONGEST_SECONDS)
    throw new UserError(`The timeout ${text} must be a time of up to 24 days, such as 60 s.`);
  return seconds;
}
