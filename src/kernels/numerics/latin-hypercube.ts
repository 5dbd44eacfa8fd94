/** `count` points in the unit cube, with exactly one in each of `count` slices of every axis. A seed fixes them. */
export function latinHypercube(count: number, dimensions: number, seed: number): number[][] {
  const random = splitMix32(seed);
  const points = Array.from({ length: count }, (): number[] => []);
  for (let axis = 0; axis < dimensions; axis++) {
    const slices = Uint32Array.from(points.keys());
    for (let i = count - 1; i > 0; i--) {
      const j = Math.floor(random() * (i + 1));
      [slices[i], slices[j]] = [slices[j]!, slices[i]!];
    }
    for (const [i, point] of points.entries()) point.push((slices[i]! + random()) / count);
  }
  return points;
}

/** Uniform in the open interval from 0 to 1. */
function splitMix32(seed: number): () => number {
  let state = seed | 0;
  return () => {
    state = (state + 0x9e3779b9) | 0;
    let z = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    z = Math.imul(z ^ (z >>> 15), 0x735a2d97);
    return (((z ^ (z >>> 15)) >>> 0) + 0.5) / 2 ** 32;
  };
}
