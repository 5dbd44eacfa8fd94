import type { Command } from './command.ts';
import { activate } from './commands/activate.ts';
import { changeDescription } from './commands/change-description.ts';
import { comment } from './commands/comment.ts';
import { copy } from './commands/copy.ts';
import { deleteValue } from './commands/delete.ts';
import { execute } from './commands/execute.ts';
import { exportValues } from './commands/export.ts';
import { get } from './commands/get.ts';
import { help } from './commands/help.ts';
import { importValues } from './commands/import.ts';
import { insert } from './commands/insert.ts';
import { list } from './commands/list.ts';
import { logOut } from './commands/log-out.ts';
import { create } from './commands/new.ts';
import { plot } from './commands/plot.ts';
import { printReview } from './commands/print-review.ts';
import { readDescription } from './commands/read-description.ts';
import { remove } from './commands/remove.ts';
import { rename } from './commands/rename.ts';
import { review } from './commands/review.ts';
import { set } from './commands/set.ts';
import { show } from './commands/show.ts';
import { system } from './commands/system.ts';
import { type } from './commands/type.ts';
import { redo, undo } from './commands/undo.ts';
import { units } from './commands/units.ts';

/** Every command, in the order in which HELP lists them. */
export const COMMANDS: readonly Command[] = [
  review,
  execute,
  plot,
  show,
  set,
  insert,
  deleteValue,
  undo,
  redo,
  importValues,
  exportValues,
  printReview,
  units,
  list,
  activate,
  create,
  copy,
  rename,
  remove,
  readDescription,
  changeDescription,
  type,
  get,
  comment,
  system,
  help,
  logOut,
];
