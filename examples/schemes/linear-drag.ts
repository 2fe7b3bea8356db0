import { type SystemScheme, schemes } from 'tvd-lts';

const water = schemes['shallow-water-muscl-mc'];

/** Shallow water with the source −drag · q. */
export default {
  ...water,
  name: 'linear-drag',
  parameters: { ...water.parameters, drag: 0.1 },
  rule: (parameters, scales, flux) => ({
    ...water.rule(parameters, scales, flux),
    volume({ span = 0 }, _, state) {
      state[1] *= Math.exp(-parameters.drag * span);
    },
  }),
} satisfies SystemScheme;
