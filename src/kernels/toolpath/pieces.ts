import { bulgeOf, distance, type Edge, lengthOf, pointAt, sweepOf } from '../outline/edge.ts';

/** The part of an edge between two shares of its length. */
export function pieceOf(edge: Edge, start: number, end: number): Edge {
  return {
    from: pointAt(edge, start),
    to: pointAt(edge, end),
    bulge: bulgeOf((end - start) * sweepOf(edge)),
  };
}

/** The edge in at least `fewest` equal pieces. */
export function inPieces(edge: Edge, fewest: number): Edge[] {
  const pieces = Math.max(Math.ceil(fewest), 1);
  return Array.from({ length: pieces }, (_, index) => pieceOf(edge, index / pieces, (index + 1) / pieces));
}

/** The edge in pieces that turn by a right angle at most. */
export const inQuarters = (edge: Edge): Edge[] =>
  inPieces(edge, Math.abs(sweepOf(edge)) / (Math.PI / 2) - 1e-6);

/** How far the middle of an arc is from its chord. */
export const sagittaOf = ({ from, to, bulge }: Edge): number => (Math.abs(bulge) * distance(from, to)) / 2;

export const totalLength = (edges: readonly Edge[]): number =>
  edges.reduce((sum, edge) => sum + lengthOf(edge), 0);
