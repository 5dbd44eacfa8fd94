/** A square matrix that is zero more than `band` places from the diagonal. */
export class BandedMatrix {
  readonly size: number;
  readonly band: number;
  /** Row by row. Each row has `band` spare places at its right, which row swaps fill. */
  readonly entries: Float64Array;

  constructor(size: number, band: number) {
    this.size = size;
    this.band = band;
    this.entries = new Float64Array(size * (3 * band + 1));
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
  const x = b.map(() => 0);
  let residual = b.slice();
  let rowSizes = product(A, typical, Math.abs);

  // An equation whose terms should all be zero is judged against this floor instead.
  const reach = b.reduce((most, value, i) => Math.max(most, Math.abs(value) / rowSizes[i]!), 0);
  if (reach === 0) return x;
  const floor = rowSizes.map((size) => NEGLIGIBLE * reach * size);

  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const correction = eliminate(A, residual, rowSizes);
    for (let i = 0; i < A.size; i++) x[i]! += correction[i]!;
    residual = product(A, x, (term) => term).map((value, i) => b[i]! - value);
    rowSizes = product(A, x, Math.abs).map((size, i) => size + Math.abs(b[i]!) + floor[i]!);
    if (residual.every((value, i) => Math.abs(value) / rowSizes[i]! <= TARGET_ERROR)) return x;
  }
  return undefined;
}

/** A·x, with `weigh` applied to each term. */
function product(A: BandedMatrix, x: readonly number[], weigh: (term: number) => number): number[] {
  return x.map((_, i) => {
    const last = Math.min(A.size - 1, i + A.band);
    let sum = 0;
    for (let j = Math.max(0, i - A.band); j <= last; j++) sum += weigh(A.entries[A.origin(i) + j]! * x[j]!);
    return sum;
  });
}

/** Gaussian elimination with scaled partial pivoting. */
function eliminate(A: BandedMatrix, b: readonly number[], rowSizes: readonly number[]): number[] {
  const { size, band } = A;
  const U = A.entries.slice();
  const x = b.slice();
  const sizes = rowSizes.slice();

  for (let k = 0; k < size; k++) {
    const lastRow = Math.min(size - 1, k + band);
    const lastColumn = Math.min(size - 1, k + 2 * band);
    const top = A.origin(k);

    // Bring up the row in which unknown k counts most
    let pivot = k;
    for (let i = k + 1; i <= lastRow; i++) {
      if (Math.abs(U[A.origin(i) + k]!) / sizes[i]! > Math.abs(U[A.origin(pivot) + k]!) / sizes[pivot]!)
        pivot = i;
    }
    for (let j = k; j <= lastColumn; j++) swap(U, top + j, A.origin(pivot) + j);
    swap(x, k, pivot);
    swap(sizes, k, pivot);

    // Clear the column below it
    for (let i = k + 1; i <= lastRow; i++) {
      const row = A.origin(i);
      const factor = U[row + k]! / U[top + k]!;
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
  return x;
}

function swap(values: number[] | Float64Array, i: number, j: number): void {
  const held = values[i]!;
  values[i] = values[j]!;
  values[j] = held;
}
