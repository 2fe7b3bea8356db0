import { type ScalarScheme, schemes } from 'tvd-lts';

/** u_t + f(u)_x = −u. The source breaks the claims, and carries values towards 0, which `speed` allows for. */
export default {
  name: 'decay',
  reach: 2,
  claims: {},
  rule: (law, numericalFlux) => ({
    ...schemes['muscl-mc'].rule(law, numericalFlux),
    volume({ span = 0 }, _, state) {
      state[0] *= Math.exp(-span);
    },
    speed: ({ fields: [u] }, j) =>
      2 *
      numericalFlux.lipschitz(Math.min(0, u[j - 1], u[j], u[j + 1]), Math.max(0, u[j - 1], u[j], u[j + 1])),
  }),
} satisfies ScalarScheme;
