import { isOutline } from '../../database/values/outline.ts';
import type { Command, Parameter } from '../command.ts';
import { keywords } from '../parameters.ts';

const OUTLINE: Parameter = {
  prompt: 'Sketch which outline?',
  choices: ({ catalog: { dictionary } }) =>
    dictionary.names
      .map((name) => dictionary.variable(name))
      .filter(isOutline)
      .map(({ name, description }) => ({ value: name, note: description })),
};

export const sketch: Command = {
  name: 'SKETCH',
  summary: 'Draw or edit an outline of lines and arcs',
  forms: [
    'SKETCH name',
    'SKETCH name START x, y',
    'SKETCH name LINE TO x, y | BY dx, dy | BY length AT angle [AFTER n]',
    'SKETCH name ARC TO x, y | BY ... [RADIUS r | ANGLE a] [AFTER n]',
    'SKETCH name CIRCLE x, y DIAMETER d',
    'SKETCH name MOVE n TO x, y | BY ...',
    'SKETCH name LENGTH n TO length',
    'SKETCH name BEND n RADIUS r | ANGLE a',
    'SKETCH name FILLET n RADIUS r | CHAMFER n BY d',
    'SKETCH name DEL n | ERASE n | CLEAR',
    'SKETCH name INTO shaft.sections',
  ],
  details:
    'Alone, it opens the sketcher. n is a corner, which is a row of the table, or the edge that leaves it. A bare length ' +
    "has the unit after a closing UNIT, or else the template's; a bare angle is in degrees. A loop is always closed.",
  parameters: [
    OUTLINE,
    keywords('Which stroke?', [
      'START',
      'LINE',
      'ARC',
      'CIRCLE',
      'MOVE',
      'LENGTH',
      'BEND',
      'FILLET',
      'CHAMFER',
      'DEL',
      'ERASE',
      'CLEAR',
      'INTO',
    ]),
  ],
  run: async (_, context) => (await import('../sketch/run.ts')).runSketch(OUTLINE, context),
};
