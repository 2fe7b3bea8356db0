import type { ScalarLaw, ScalarScheme, Stencil } from 'tvd-lts';

function faceValue(law: ScalarLaw, { fields: [u], dx, age }: Stencil, j: number, towards: 1 | -1): number {
  const [ahead, behind] = [u[j + towards] - u[j], u[j] - u[j - towards]];
  if (Math.sign(ahead) * Math.sign(behind) <= 0) return u[j];
  const slope = Math.abs(u[j + 1] - u[j - 1]) / (0.5 * dx[j - 1] + dx[j] + 0.5 * dx[j + 1]);
  const offset = slope * Math.max(0, 0.5 * dx[j] - towards * law.slope(u[j]) * age[j]);
  return u[j] + Math.sign(ahead) * Math.min(offset, Math.abs(ahead), Math.abs(behind));
}

/** The unlimited scheme, with each face value kept within the jumps on both sides of its cell. */
export default {
  name: 'limited',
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
