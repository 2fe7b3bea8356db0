import type { NumericalFlux, ScalarScheme } from '../../../spec/scheme.ts';

/** A Lipschitz constant of the flux over the whole range of cells j − 1, j and j + 1. */
export function stencilLipschitz(flux: NumericalFlux, u: Float64Array, j: number): number {
  return flux.lipschitz(Math.min(u[j - 1], u[j], u[j + 1]), Math.max(u[j - 1], u[j], u[j + 1]));
}

/** The paper's forward Euler approximation. */
export const firstOrder: ScalarScheme = {
  name: 'first-order',
  reach: 1,
  claims: { monotoneFlux: true, maximumPrinciple: true, totalVariation: true, conserved: ['u'] },
  rule: (law, numericalFlux) => ({
    flux({ fields }, j, flux) {
      flux[0] = numericalFlux.at(fields[0][j], fields[0][j + 1]);
    },
    speed: ({ fields }, j) => stencilLipschitz(numericalFlux, fields[0], j),
    fluxNoise: law.noise,
  }),
};
