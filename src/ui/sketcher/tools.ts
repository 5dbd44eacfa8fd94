/** A key of the sketcher. `#` in the stroke is the cursor's corner, and `…` is what the user types. */
export interface Tool {
  readonly key: string;
  readonly description: string;
  readonly hint?: string;
  readonly stroke: string;
  /** The keyword that an answer may leave out. */
  readonly implied?: string;
  readonly example?: string;
}

export const TOOLS: readonly Tool[] = [
  { key: 'n', description: 'Start a new loop', hint: 'new', stroke: 'START …', example: '0, 0' },
  {
    key: 'l',
    description: 'Draw a line from here',
    hint: 'line',
    stroke: 'LINE … AFTER #',
    implied: 'BY',
    example: '2, 0 (a step)   or   2 AT 30   or   TO 4, 1',
  },
  {
    key: 'a',
    description: 'Draw an arc from here',
    hint: 'arc',
    stroke: 'ARC … AFTER #',
    implied: 'BY',
    example: '1, 1 (tangent)   or   TO 4, 1 RADIUS 2   or   0, 2 ANGLE -180',
  },
  {
    key: 'c',
    description: 'Draw a circle',
    hint: 'circle',
    stroke: 'CIRCLE …',
    example: '2, 1 DIAMETER 0.5',
  },
  {
    key: 'm',
    description: 'Move this corner',
    hint: 'move',
    stroke: 'MOVE # …',
    implied: 'TO',
    example: '4, 1   or   BY 0, 0.25',
  },
  { key: 'e', description: "Set this edge's length", stroke: 'LENGTH # TO …', example: '2.5' },
  {
    key: 'b',
    description: 'Bend this edge, or straighten it',
    stroke: 'BEND # …',
    implied: 'RADIUS',
    example: '2 (a radius)   or   -2 (clockwise)   or   ANGLE 0',
  },
  {
    key: 'f',
    description: 'Round this corner',
    hint: 'fillet',
    stroke: 'FILLET # RADIUS …',
    example: '0.25',
  },
  { key: 'h', description: 'Chamfer this corner', stroke: 'CHAMFER # BY …', example: '0.1' },
  { key: 'd', description: 'Delete this corner', stroke: 'DEL #' },
  { key: 'D', description: 'Erase this loop', stroke: 'ERASE #' },
  { key: 's', description: "Make it the shaft's sections", stroke: 'INTO shaft.sections' },
];
