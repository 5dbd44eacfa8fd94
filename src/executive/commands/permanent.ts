import type { Command } from '../command.ts';
import type { UtilityMenus } from '../menus/utilities.ts';

/** The commands that work at every classic menu. They concern only the display, so a replay skips them. */
function permanent(
  name: string,
  summary: string,
  details: string,
  move: (menus: UtilityMenus) => void,
): Command {
  return {
    name,
    summary,
    forms: [name],
    details,
    parameters: [],
    run(args, context) {
      const { utilities } = context.session;
      args.end();
      context.logAsRemark();
      move(utilities);
      return { blocks: utilities.show(name === '0' || utilities.isBrief) };
    },
  };
}

export const PERMANENT_COMMANDS: readonly Command[] = [
  permanent(
    'T',
    'Toggle between full and brief numbered menus',
    'In plain mode an empty line shows the menu in full.',
    (menus) => {
      menus.isBrief = !menus.isBrief;
    },
  ),
  permanent('R', 'Return to the numbered menu before', 'ACT UTL opens one.', (menus) => menus.back()),
  permanent('Q', 'Quit to the Utility Selection menu', 'L leaves easie.', (menus) => menus.toTop()),
  permanent(
    '0',
    'Cancel a command that is asking for a name',
    'That is in plain mode; on the full screen Esc does it.',
    () => {},
  ),
];
