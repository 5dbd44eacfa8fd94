import { zeros } from './polynomial.ts';

/** A square matrix that is zero more than `band` places from the diagonal. */
export class BandedMatrix {
  readonly size: number;
  readonly band: number;
  /** Row by row. Each row has `band` spare places at its right, which row swaps fill. */
  readonly entries: number[];

  constructor(size: number, band: number) {
    this.size = size;
    this.band = band;
    this.entries = zeros(size * (3 * band + 1));
  }

  /** Entry (row, column) is at `origin(row) + column`. */
  origin(row: number): number {
    return (3 * row + 1) * this.band;
  }

  set(row: number, column: number, value: number): void {
    this.entries[this.origin(row) + column] = value;
  }
}

/** A little above the round-off of computing a residual over a narrow band. */
const TARGET_ERROR = 8 * Number.EPSILON;
const NEGLIGIBLE = 1e-40;
const MOST_PASSES = 12;

/**
 * Solves A·x = b so that every equation holds to round-off of its own terms, even where the
 * unknowns differ by many orders of magnitude. `typical` gives their rough relative sizes.
 * Returns nothing if that accuracy cannot be reached, as for a singular matrix.
 *
 * Pivoting is stable in this sense when each row is weighed by |A|·|x| (Skeel's scaling), so each
 * pass weighs the rows by the latest x, eliminates, and corrects x by its residual.
 */
export function solveBanded(
  A: BandedMatrix,
  b: readonly number[],
  typical: readonly number[],
): number[] | undefined {
  const { size } = A;
  const x = zeros(size);
  const residual = zeros(size);
  const rowSizes = zeros(size);
  weighRows(A, typical, residual, rowSizes);

  // An equation whose terms should all be zero is judged against a floor instead.
  const typicalSizes = rowSizes.slice();
  let reach = 0;
  for (let i = 0; i < size; i++) {
    reach = Math.max(reach, Math.abs(b[i]!) / rowSizes[i]!);
    residual[i] = b[i]!;
  }
  if (reach === 0) return x;

  for (let pass = 0; pass < MOST_PASSES; pass++) {
    eliminate(A, residual, rowSizes);
    for (let i = 0; i < size; i++) x[i]! += residual[i]!;
    weighRows(A, x, residual, rowSizes);
    let error = 0;
    for (let i = 0; i < size; i++) {
      residual[i] = b[i]! - residual[i]!;
      rowSizes[i]! += Math.abs(b[i]!) + NEGLIGIBLE * reach * typicalSizes[i]!;
      error = Math.max(error, Math.abs(residual[i]!) / rowSizes[i]!);
    }
    if (error <= TARGET_ERROR) return x;
  }
  return undefined;
}

/** One elimination with no refinement, for a matrix that is meant to be nearly singular, as in inverse iteration. */
export function solveOnce(A: BandedMatrix, b: readonly number[], typical: readonly number[]): number[] {
  const x = b.slice();
  const rowSizes = zeros(A.size);
  weighRows(A, typical, zeros(A.size), rowSizes);
  eliminate(A, x, rowSizes, (k) => (Number.EPSILON * rowSizes[k]!) / typical[k]!);
  return x;
}

/** Writes A·x to `sums`, and |A|·|x| to `sizes`. */
function weighRows(A: BandedMatrix, x: readonly number[], sums: number[], sizes: number[]): void {
  for (let i = 0; i < A.size; i++) {
    const row = A.origin(i);
    const last = Math.min(A.size - 1, i + A.band);
    let sum = 0;
    let size = 0;
    for (let j = Math.max(0, i - A.band); j <= last; j++) {
      const term = A.entries[row + j]! * x[j]!;
      sum += term;
      size += Math.abs(term);
    }
    sums[i] = sum;
    sizes[i] = size;
  }
}

/**
 * Gaussian elimination with scaled partial pivoting. It turns x from right-hand side to solution, and shuffles `sizes`.
 * `standIn` replaces a pivot of exactly zero.
 */
function eliminate(A: BandedMatrix, x: number[], sizes: number[], standIn?: (k: number) => number): void {
  const { size, band } = A;
  const U = A.entries.slice();

  for (let k = 0; k < size; k++) {
    const lastRow = Math.min(size - 1, k + band);
    const lastColumn = Math.min(size - 1, k + 2 * band);
    const top = A.origin(k);

    // Bring up the row in which unknown k counts most
    let pivot = k;
    let most = 0;
    for (let i = k; i <= lastRow; i++) {
      const share = Math.abs(U[A.origin(i) + k]!) / sizes[i]!;
      if (share > most) {
        pivot = i;
        most = share;
      }
    }
    if (pivot !== k) {
      const from = A.origin(pivot);
      for (let j = k; j <= lastColumn; j++) swap(U, top + j, from + j);
      swap(x, k, pivot);
      swap(sizes, k, pivot);
    }
    if (standIn) U[top + k] ||= standIn(k);

    // Clear the column below it
    for (let i = k + 1; i <= lastRow; i++) {
      const row = A.origin(i);
      const factor = U[row + k]! / U[top + k]!;
      if (factor === 0) continue;
      for (let j = k + 1; j <= lastColumn; j++) U[row + j]! -= factor * U[top + j]!;
      x[i]! -= factor * x[k]!;
    }
  }

  // Substitute back
  for (let k = size - 1; k >= 0; k--) {
    const row = A.origin(k);
    for (let j = Math.min(size - 1, k + 2 * band); j > k; j--) x[k]! -= U[row + j]! * x[j]!;
    x[k]! /= U[row + k]!;
  }
}

function swap(values: number[], i: number, j: number): void {
  const held = values[i]!;
  values[i] = values[j]!;
  values[j] = held;
}
