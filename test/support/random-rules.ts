import fc from 'fast-check';
import { expect } from 'vitest';
import { modelWith } from './rules.ts';
import { bothHistories } from './stores.ts';

const FIELDS = 3;
const SIZES = [8, 9, 40, 41, 30];
const CELLS = SIZES.reduce((a, b) => a + b);

const CONSTANTS = ['0', '0', '(-0)', '1', '(-1)', '2', '0.5', '3', '1e300', 'Infinity', 'NaN'];
const UNARY = [
  '-#',
  '1 / #',
  '# * #',
  '# - #',
  '# ** 2',
  '# + 0',
  'Math.atan2(#, -1)',
  '# > 0 ? Math.sqrt(#) : 0',
].concat(['abs', 'sqrt', 'sign', 'floor', 'ceil', 'trunc'].map((name) => `Math.${name}(#)`));
const BINARY = ['# + @', '# - @', '# * @', '# / @', '# && @', '# || @'].concat(
  ...new Array(3).fill(['Math.min(#, @)', 'Math.max(#, @)']),
);
const TESTS = [
  '# < @',
  '# <= @',
  '# >= @',
  '# === @',
  '!(# > @)',
  '# < @ && @ < 1',
  '# > 0 || @ !== 0',
  'Number.isNaN(#)',
];

/** Source text. Branches use what their test compares, since that narrows the bounds that the generator relies on. */
function formulas(leaves, depth) {
  const leaf = fc.oneof(
    { arbitrary: leaves, weight: 3 },
    { arbitrary: fc.constantFrom(...CONSTANTS), weight: 1 },
  );
  if (depth === 0) return leaf;
  const below = formulas(leaves, depth - 1);
  const [unary, binary, tests] = [UNARY, BINARY, TESTS].map((forms) => fc.constantFrom(...forms));
  const branch = fc.tuple(tests, unary, binary).map(([test, a, b]) => `${test} ? (${a}) : (${b})`);
  return fc
    .tuple(fc.oneof(unary, binary, binary, branch), below, below)
    .map(([form, a, b]) => `(${form.replaceAll('#', a).replaceAll('@', b)})`);
}

const ARRAYS = ['fields[0]', 'fields[1]', 'fields[2]', 'fields[0]', 'fields[1]', 'dx', 'z'];
const cellsAt = (...places) =>
  fc.tuple(fc.constantFrom(...ARRAYS), fc.constantFrom(...places)).map(([name, at]) => `c.${name}[${at}]`);
const timed = (cells) => fc.oneof(cells, cells, cells, fc.constantFrom('c.span', 'c.age[j]'));
const several = (leaves, depth) =>
  fc.array(formulas(leaves, depth), { minLength: FIELDS, maxLength: FIELDS });
const assigned = (name, values) => values.map((value, field) => `${name}[${field}] = ${value};`).join('\n');

/** `own` and `wide` are used at several cells, so the kernel keeps them in columns. */
const rules = fc
  .record({
    own: formulas(cellsAt('j'), 2),
    wide: formulas(fc.oneof(cellsAt('j', 'j + 1'), fc.constantFrom('own(c, j)', 'own(c, j + 1)')), 2),
    flux: several(
      timed(
        fc.oneof(
          cellsAt('j - 1', 'j + 2'),
          fc.constantFrom('wide(c, j - 1)', 'wide(c, j)', 'wide(c, j + 1)'),
        ),
      ),
      2,
    ),
    source: several(cellsAt('j', 'j + 1'), 1),
    speed: formulas(fc.constantFrom('own(c, j)', 'own(c, j + 2)', 'wide(c, j - 2)', 'wide(c, j + 1)'), 2),
    // A volume term that overwrites the cell shows every bit of a formula.
    volume: fc.oneof(fc.constant([]), several(timed(cellsAt('j')), 3), several(cellsAt('j'), 2)),
    staysSmall: fc.boolean(),
  })
  .map(({ own, wide, flux, source, speed, volume, staysSmall }) => {
    const kept = (values) => values.map((value) => (staysSmall ? `finite(${value})` : value));
    return `
      const finite = (x) => (Math.abs(x) < 1e9 ? x : 1);
      const own = (c, j) => ${own};
      const wide = (c, j) => ${wide};
      return {
        flux(c, j, flux, source) { ${assigned('flux', kept(flux))} ${assigned('source', kept(source))} },
        speed: (c, j) => ${speed},
        volume(c, j, state) { ${assigned('state', kept(volume))} },
      };`;
  });

const VALUES = [0, 0, 0, 1, -1, 0.5, -0.25, 2.5, 5e-324, -5e-324, 1e-170, -1e-170];
const fields = fc.constantFrom(VALUES, [...VALUES, -0, -0, -0], [...VALUES, 1e59, -1e59]).chain((values) =>
  fc.array(fc.array(fc.constantFrom(...values), { minLength: CELLS, maxLength: CELLS }), {
    minLength: FIELDS,
    maxLength: FIELDS,
  }),
);

/** Kernels of random rules agree with arrays. */
export const agreement = fc.property(fc.noBias(rules), fc.noBias(fields), (text, values) => {
  const initial = values.map((list) => Float64Array.from(list));
  const [kernel, arrays] = bothHistories(
    modelWith(new Function(text)(), { reach: 2, sizes: SIZES, initial }),
  );
  expect(kernel).toEqual(arrays);
});
