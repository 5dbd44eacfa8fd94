import type { Shaft } from './model.ts';

export interface Material {
  E: number;
  /** Infinity under Euler-Bernoulli theory. */
  G: number;
  /** Poisson's ratio, which enters only Cowper's shear coefficient. */
  nu: number;
}

/** G is used as given even where no isotropic material has it, as wood and composites do not. */
export function materialOf({ modulus: E, shearModulus: G }: Shaft, warnings: string[]): Material {
  if (G === undefined) return { E, G: Infinity, nu: 0 };
  const implied = E / (2 * G) - 1;
  const nu = Math.min(0.5, Math.max(0, implied));
  if (Math.abs(nu - implied) > 1e-9) {
    warnings.push(
      `the modulus and shear modulus imply a Poisson's ratio of ${Number(implied.toPrecision(3))}, ` +
        `outside 0 to 0.5: check them; the shear coefficient uses ${nu}`,
    );
  }
  return { E, G, nu };
}
