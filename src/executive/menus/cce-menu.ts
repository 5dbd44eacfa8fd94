import type { MenuItem } from './menu.ts';

const TYPE_LABELS = {
  WS: 'Workspace',
  CFG: 'Configuration',
  APPL: 'Program',
  TPL: 'Template',
  PROC: 'Procedure',
  MENU: 'Menu',
  LOG: 'Log',
  FILE: 'File',
  IDB: 'Inputs of the program',
  ODB: 'Outputs of the program',
  VAR: 'Variables',
} as const;

const leaf = (label: string, command: string): MenuItem => ({ label, command });
const branch = (label: string, ...children: MenuItem[]): MenuItem => ({ label, children });
const byType = (command: string, ...types: (keyof typeof TYPE_LABELS)[]): MenuItem[] =>
  types.map((type) => leaf(TYPE_LABELS[type], `${command} ${type}`));

const STORED = ['CFG', 'APPL', 'TPL', 'PROC', 'MENU', 'WS', 'FILE'] as const;
const DESCRIBED = ['CFG', 'APPL', 'TPL', 'PROC', 'WS'] as const;

/** The eight menus of the CCE. A leaf sends the start of a command, which asks for the rest. */
export const CCE_MENU: readonly MenuItem[] = [
  branch(
    'Tools',
    leaf('Help', 'HELP'),
    leaf('System command', 'S'),
    leaf('Comment', 'C'),
    branch(
      'Units',
      leaf('SI', 'UNITS SI'),
      leaf('US customary', 'UNITS US'),
      leaf('As given', 'UNITS GIVEN'),
    ),
    leaf('Quit EASIE', 'L'),
  ),
  branch(
    'Open',
    branch('Activate', ...byType('ACT', ...DESCRIBED)),
    branch('New', ...byType('N', 'CFG', 'TPL', 'PROC', 'WS')),
  ),
  branch(
    'Retrieve',
    branch('Review', ...byType('RVU', 'TPL', 'IDB', 'ODB')),
    leaf('Show a value', 'SHOW'),
    leaf('Plot', 'PLOT'),
    branch('Type', ...byType('TY', 'LOG', 'PROC', 'TPL', 'APPL', 'MENU', 'FILE')),
    branch('Read description', ...byType('RD', ...DESCRIBED)),
  ),
  branch(
    'Update',
    leaf('Set a value', 'SET'),
    leaf('Insert a row', 'INS'),
    leaf('Delete a row or value', 'DEL'),
    branch('Import', leaf('Variable', 'IMP'), leaf('Template', 'IMP TPL')),
    leaf('Undo', 'UNDO'),
    leaf('Redo', 'REDO'),
    branch('Change description', ...byType('CD', ...DESCRIBED)),
  ),
  branch(
    'Organize',
    branch('Copy', ...byType('CP', ...STORED)),
    branch('Remove', ...byType('RM', ...STORED)),
    branch('Rename', ...byType('CN', ...STORED)),
  ),
  branch('Execute', ...byType('EX', 'APPL', 'PROC')),
  branch(
    'Print',
    branch('Print review', ...byType('PRVU', 'TPL', 'IDB', 'ODB')),
    branch('Export', leaf('Variable', 'EXP'), leaf('Template', 'EXP TPL')),
  ),
  branch('List', ...byType('LS', 'CFG', 'APPL', 'TPL', 'PROC', 'MENU', 'WS', 'LOG', 'VAR')),
];
