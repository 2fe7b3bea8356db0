import { type SystemScheme, schemes } from 'tvd-lts';

const water = schemes['shallow-water-muscl-mc'];

/** Shallow water, pushed along by a steady acceleration. No lake stays level under it. */
export default {
  ...water,
  name: 'wind',
  claims: { ...water.claims, lakeAtRest: false },
  parameters: { ...water.parameters, push: 0.01 },
  rule: (parameters, scales, flux) => ({
    ...water.rule(parameters, scales, flux),
    volume({ span = 0 }, _, state) {
      state[1] += span * parameters.push * state[0];
    },
  }),
} satisfies SystemScheme;
