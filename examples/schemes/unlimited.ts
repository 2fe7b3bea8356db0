import type { ScalarLaw, ScalarScheme, Stencil } from 'tvd-lts';

/** The value of cell j at its right (+1) or left (−1) face, from a centred slope. */
function faceValue(law: ScalarLaw, { fields: [u], dx, age }: Stencil, j: number, towards: 1 | -1): number {
  const slope = (u[j + 1] - u[j - 1]) / (0.5 * dx[j - 1] + dx[j] + 0.5 * dx[j + 1]);
  return u[j] + slope * (0.5 * towards * dx[j] - law.slope(u[j]) * age[j]);
}

/** Second order with no limiter. Its claims are false, and `tvd-lts check` refutes them. */
export default {
  name: 'unlimited',
  reach: 2,
  claims: { maximumPrinciple: true, totalVariation: true, conserved: ['u'] },
  rule: (law, numericalFlux) => ({
    flux(cells, j, flux) {
      flux[0] = numericalFlux.at(faceValue(law, cells, j, 1), faceValue(law, cells, j + 1, -1));
    },
    speed: ({ fields: [u] }, j) =>
      2 * numericalFlux.lipschitz(Math.min(u[j - 1], u[j], u[j + 1]), Math.max(u[j - 1], u[j], u[j + 1])),
    fluxNoise: law.noise,
  }),
} satisfies ScalarScheme;
