import { UserError } from '../../support/errors.ts';
import { type Block, list, text } from '../output/blocks.ts';

export interface Utility {
  readonly name: string;
  readonly title: string;
  readonly items: readonly (readonly [label: string, command: string])[];
}

const SELECTION: Utility = {
  name: 'UTILITY',
  title: 'Utility Selection',
  items: [
    ['Workspace control', 'ACT UTL WORKSPACE'],
    ['Data review and modification', 'ACT UTL DATA'],
    ['Application execution', 'ACT UTL APPLICATION'],
    ['Procedure execution', 'ACT UTL PROCEDURE'],
    ['Procedure building', 'ACT UTL BUILD'],
    ['Template building', 'ACT UTL TEMPLATE'],
    ["The full screen's eight menus", 'ACT UTL BAR'],
    ['Log out', 'L'],
  ],
};

/** The seven menus of the first EASIE. Workspace Control keeps its 28 items in their order. */
export const UTILITIES: readonly Utility[] = [
  SELECTION,
  {
    name: 'WORKSPACE',
    title: 'Workspace Control',
    items: [
      ['Read the description of a workspace', 'RD WS'],
      ['Read the description of a configuration', 'RD CFG'],
      ['Read the description of a template', 'RD TPL'],
      ['Read the description of a program', 'RD APPL'],
      ['Read the description of a procedure', 'RD PROC'],
      ['Clear the log of old information', 'CL'],
      ['Type the command log', 'TY LOG'],
      ['Type a procedure', 'TY PROC'],
      ['New workspace', 'N WS'],
      ['New configuration', 'N CFG'],
      ['Copy a workspace', 'CP WS'],
      ['Copy a procedure', 'CP PROC'],
      ['Activate a workspace', 'ACT WS'],
      ['Activate a configuration', 'ACT CFG'],
      ['Activate a template', 'ACT TPL'],
      ['Activate a program', 'ACT APPL'],
      ['Activate a utility', 'ACT UTL'],
      ['Activate the input template', 'ACT ITPL'],
      ['Activate the output template', 'ACT OTPL'],
      ['Activate a procedure', 'ACT PROC'],
      ['Activate a program directory', 'ACT PUFD'],
      ['Save the workspace', 'SA WS'],
      ['Save the procedure', 'SA PROC'],
      ['Remove a workspace', 'RM WS'],
      ['Remove a configuration', 'RM CFG'],
      ['Remove a template', 'RM TPL'],
      ['Remove a procedure', 'RM PROC'],
      ['Set log-in characteristics', 'SLOG'],
    ],
  },
  {
    name: 'DATA',
    title: 'Data Review and Modification',
    items: [
      ["Review the program's inputs", 'RVU IDB'],
      ["Review the program's outputs", 'RVU ODB'],
      ['Review a template', 'RVU'],
      ['Print a review', 'PRVU'],
      ['Show a value', 'SHOW'],
      ['Set a value', 'SET'],
      ['Plot', 'PLOT'],
      ['Import', 'IMP'],
      ['Export', 'EXP'],
      ['Copy a configuration', 'CP CFG'],
      ['Undo', 'UNDO'],
      ['Redo', 'REDO'],
      ['Sketch an outline', 'SKETCH'],
    ],
  },
  {
    name: 'APPLICATION',
    title: 'Application Execution',
    items: [
      ['List the programs', 'LS APPL'],
      ['Activate a program', 'ACT APPL'],
      ['Review its inputs', 'RVU IDB'],
      ['Execute a program', 'EX APPL'],
      ['Review its outputs', 'RVU ODB'],
      ['Plot', 'PLOT'],
      ['Check the values', 'CHK'],
      ['See what is stale', 'STAT'],
      ['Run what is stale', 'UPD'],
      ['Trace a value', 'WHY'],
      ['Compare two designs', 'DIFF'],
      ['Sweep', 'SWEEP'],
      ['Trade', 'TRADE'],
      ['Optimise', 'OPT'],
      ['Submit a program', 'SUB APPL'],
      ['List the jobs', 'JOBS'],
    ],
  },
  {
    name: 'PROCEDURE',
    title: 'Procedure Execution',
    items: [
      ['List the procedures', 'LS PROC'],
      ['Execute a procedure', 'EX PROC'],
      ['Step through a procedure', 'STEP PROC'],
      ['Check a procedure', 'CHK PROC'],
      ['Type a procedure', 'TY PROC'],
      ['Run a menu application', 'ADE'],
    ],
  },
  {
    name: 'BUILD',
    title: 'Procedure Building',
    items: [
      ['Start recording a procedure', 'N PROC'],
      ['Save what was recorded', 'SA PROC'],
      ['Type the log, to choose a stretch of it', 'TY LOG'],
      ['Edit a procedure', 'ED PROC'],
      ['Describe a procedure', 'CD PROC'],
      ['Build a menu with the facilitator', 'MENU EDIT'],
      ['Write a menu out as a procedure', 'MENU PROC'],
    ],
  },
  {
    name: 'TEMPLATE',
    title: 'Template Building',
    items: [
      ['Build a template', 'TPL EDIT'],
      ['List the variables', 'LS VAR'],
      ['Copy a template', 'CP TPL'],
      ['Edit a template as text', 'ED TPL'],
      ['Describe a template', 'CD TPL'],
      ['Type a template', 'TY TPL'],
    ],
  },
];

/** Where the user is among the classic menus. */
export class UtilityMenus {
  /** In the brief display mode a menu shows only its title. */
  isBrief = false;
  private readonly trail: Utility[] = [];

  get current(): Utility {
    return this.trail.at(-1) ?? SELECTION;
  }

  enter(utility: Utility): void {
    if (utility !== this.current) this.trail.push(utility);
  }

  back(): void {
    this.trail.pop();
  }

  toTop(): void {
    this.trail.length = 0;
  }

  commandAt(number: number): string {
    const { title, items } = this.current;
    const item = items[number - 1];
    if (!item)
      throw new UserError(`${title} has no item ${number}. Its items run from 1 to ${items.length}.`);
    return item[1];
  }

  show(isBrief: boolean = this.isBrief): Block[] {
    const { title, items } = this.current;
    if (isBrief) return [text(title, 'primary')];
    const rows = items.map(([label, command], index) => [String(index + 1).padStart(3), label, command]);
    const permanent = 'Type a number or a command. T brief or full menus, R return, Q top, 0 cancel.';
    return [text(title, 'primary'), list(rows), text(permanent, 'muted')];
  }
}
