import { OUTLINE_COLUMNS } from '../../database/values/outline.ts';
import type { BuiltIn, NamedDeclaration } from '../program.ts';

const input: NamedDeclaration = {
  name: 'NCIN',
  description: 'A flat part, the cutter and how to cut',
  variables: {
    'nc.outline': { as: 'outline', description: 'The part and its holes', columns: OUTLINE_COLUMNS },
    'nc.tool_radius': { unit: 'in', above: 0, default: 0.125, description: "Half the cutter's diameter" },
    'nc.side': {
      type: 'text',
      choices: ['outside', 'inside'],
      default: 'outside',
      description: 'Where the cutter runs; holes take the opposite side',
    },
    'nc.direction': {
      type: 'text',
      choices: ['climb', 'conventional', 'clockwise', 'counterclockwise'],
      default: 'climb',
      description: 'The kind of cut, or the way round the outermost loop',
    },
    'nc.start_x': { unit: 'in', optional: true, description: 'Each path is entered near this point' },
    'nc.start_y': { unit: 'in', optional: true, description: 'Each path is entered near this point' },
    'nc.lead_radius': {
      unit: 'in',
      min: 0,
      optional: true,
      description: "Of the arcs onto and off a path; unset for the cutter's",
    },
    'nc.tolerance': { unit: 'in', min: 1e-5, default: 0.001, description: 'How far the path may stray' },
    'nc.depth': {
      unit: 'in',
      min: 1e-4,
      default: 0.125,
      description: 'Of the cut, below the top of the stock',
    },
    'nc.depth_per_pass': {
      unit: 'in',
      above: 0,
      default: 0.125,
      description: 'The most that one pass takes',
    },
    'nc.safe_height': {
      unit: 'in',
      min: 0.001,
      default: 0.25,
      description: 'Of rapid moves, above the stock',
    },
    'nc.feed': { unit: 'in/min', min: 0.001, default: 10, description: 'Along the path' },
    'nc.plunge_feed': { unit: 'in/min', min: 0.001, default: 5, description: 'Down into the stock' },
    'nc.spindle_speed': { unit: 'rpm', min: 1, default: 3000, description: 'Clockwise' },
    'nc.coolant': { type: 'text', choices: ['off', 'flood', 'mist'], default: 'off', description: 'Coolant' },
    'nc.units': { type: 'text', choices: ['in', 'mm'], default: 'in', description: 'Of the G-code' },
  },
};

const output: NamedDeclaration = {
  name: 'NCOUT',
  description: "The cutter's path, as G-code and CINAP cards",
  variables: {
    'nc.paths': { type: 'integer', description: 'Closed paths, each cut in every pass' },
    'nc.passes': { type: 'integer', description: 'Equal steps down to the depth' },
    'nc.path_length': { unit: 'in', description: 'Once round every path, without leads' },
    'nc.cutting_time': { unit: 'min', description: 'Of all moves but the rapid ones' },
    'nc.uncut_length': { unit: 'in', description: 'Of the outline that the cutter cannot reach' },
    'nc.uncut': {
      as: 'uncut',
      description: 'Each stretch that the cutter cannot reach',
      columns: {
        loop: { type: 'integer', description: 'Of the outline' },
        x: { unit: 'in', description: 'The point that is missed by most' },
        y: { unit: 'in', description: 'The point that is missed by most' },
        miss: { unit: 'in', description: "From there to the cutter's nearest edge" },
        length: { unit: 'in', description: 'Of the stretch' },
      },
    },
    'nc.gcode': { type: 'text[]', description: "RS274 for the cutter's centre" },
    'nc.cinap': { type: 'text[]', description: 'CINAP I part program' },
  },
};

export const nc: BuiltIn = {
  name: 'NC',
  description: 'G-code and CINAP cards that mill round an outline',
  input,
  output,
  pictures: ['nc.outline', 'nc.gcode', 'nc.cinap', 'nc.uncut'],
  load: () => import('./run.ts'),
};
