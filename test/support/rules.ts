import { setUp } from '../../src/impl/problem/set-up.ts';
import { seededNumbers } from './stores.ts';

/** A model with any rule and cells, on an uneven mesh with a bed. */
export function modelWith(rule, { reach = 1, sizes = [9, 8], fields = 1, initial } = {}) {
  const count = sizes.reduce((a, b) => a + b);
  const numbers = (seed) => Float64Array.from(seededNumbers(seed, count));
  const nodes = [0, ...numbers(0).map((value, j) => j + 1 + 0.3 * value)];
  const { model } = setUp({ law: 'burgers', mesh: { nodes }, submeshes: sizes, initial: { u: 1 }, tEnd: 1 });
  return {
    ...model,
    scheme: { ...model.scheme, reach },
    rule: { flux() {}, speed: () => 1, ...rule },
    z: numbers(1),
    initial: initial ?? Array.from({ length: fields }, (_, field) => numbers(2 + field)),
  };
}

/** A rule whose flux is this function of the two cells at a face. */
export const ruleOf = (f) => ({
  flux({ fields: [u] }, j, flux) {
    flux[0] = f(u[j], u[j + 1]);
  },
});
