declare module 'drawille-blessed-contrib' {
  /** A canvas of dots, two across and four down to each cell. */
  export default class Canvas {
    /** The braille pattern of each cell, row by row. */
    content: Uint8Array;
    set(x: number, y: number): void;
    getCoord(x: number, y: number): number;
  }
}
