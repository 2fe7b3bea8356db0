import { type ScalarScheme, schemes } from 'tvd-lts';

/** u_t + f(u)_x = −u. The source breaks every claim of the scheme that it is added to. */
export default {
  ...schemes['muscl-mc'],
  name: 'decay',
  claims: {},
  rule: (law, numericalFlux) => ({
    ...schemes['muscl-mc'].rule(law, numericalFlux),
    volume({ span = 0 }, _, state) {
      state[0] *= Math.exp(-span);
    },
  }),
} satisfies ScalarScheme;
