import type { ScalarScheme } from 'tvd-lts';

/** A copy of the built-in first-order scheme. */
export default {
  name: 'my-first-order',
  reach: 1,
  claims: { monotoneFlux: true, maximumPrinciple: true, totalVariation: true, conserved: ['u'] },
  rule: (law, numericalFlux) => ({
    flux({ fields: [u] }, j, flux) {
      flux[0] = numericalFlux.at(u[j], u[j + 1]);
    },
    speed: ({ fields: [u] }, j) =>
      numericalFlux.lipschitz(Math.min(u[j - 1], u[j], u[j + 1]), Math.max(u[j - 1], u[j], u[j + 1])),
    fluxNoise: law.noise,
  }),
} satisfies ScalarScheme;
