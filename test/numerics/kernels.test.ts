import fc from 'fast-check';
import { expect, test } from 'vitest';
import { solve } from '../../src/api/solve.ts';
import { TraceComparison } from '../../src/harness/trace-comparison.ts';
import { ArrayStore } from '../../src/impl/numerics/cells/array-store.ts';
import { fastestStore } from '../../src/impl/numerics/kernels/kernel-store.ts';
import { setUp } from '../../src/impl/problem/set-up.ts';
import { FLUXES, SCALAR_LAWS } from '../../src/spec/problem.ts';
import { burgers, drawnProblems, traceOf, water } from '../support/problems.ts';

test('serial writes the trace of the reference on random problems', async () => {
  const property = fc.asyncProperty(drawnProblems, async ({ problem }) => {
    expect(await traceOf(problem, { executor: 'serial' })).toEqual(
      await traceOf(problem, { executor: 'reference' }),
    );
  });
  await fc.assert(property, { numRuns: 100 });
});

const KERNELS = [
  ...SCALAR_LAWS.flatMap((law) =>
    FLUXES.map((flux) => [`${law}, ${flux}`, (u) => ({ law, flux, initial: { u } })]),
  ),
  [
    'shallow water',
    (u) => ({
      law: 'shallow-water',
      bed: u.toReversed(),
      initial: {
        h: u.map((v) => Math.max(v, 0)),
        q: u.map((v, j) => (v > 0 ? v * u[(j + 1) % u.length] : 0)),
      },
    }),
  ],
];

test.each(KERNELS)('the kernel for %s equals plain arrays at every size of submesh', (_, dataOf) => {
  // The sizes pass every boundary between the stretches of a sweep, odd and even.
  for (let size = 2; size <= 40; size++) {
    const cells = fc.sample(fc.integer({ min: -600, max: 1400 }), {
      seed: size,
      numRuns: size,
      unbiased: true,
    });
    const u = cells.map((value) => value / 1000);
    const nodes = [0, ...u.map((value, j) => j + 1 + 0.3 * value)];
    const { model, kernel } = setUp({ ...dataOf(u), mesh: { nodes }, submeshes: 1, tEnd: 1 });
    const [fast, plain] = [fastestStore(model, kernel, { owned: [0], cfl: true }), new ArrayStore(model)].map(
      (store) => {
        let state = store.initial(0);
        const seen = [];
        for (let step = 0; step < 3; step++) {
          const [left, right] = ['left', 'right'].map((side) => store.edge(0, state, side));
          const fluxes = [
            store.boundaryFlux(0, state, 'left', right, 0, 0),
            store.boundaryFlux(0, state, 'right', left, 0, 0),
          ];
          seen.push(
            fluxes,
            store.boundaryK(0, state, 'left', right),
            store.boundaryK(0, state, 'right', left),
          );
          state = store.step(0, state, 0.01, ...fluxes);
          seen.push(state.interiorK, store.read(0, state));
        }
        return { isPlain: store instanceof ArrayStore, seen: seen.join(' ') };
      },
    );
    expect(fast).toEqual({ isPlain: false, seen: plain.seen });
  }
});

test('compare counts the updates that it found equal', async () => {
  const { summary } = await solve(water(), { executor: 'serial', compare: true });
  expect(summary.comparedUpdates).toBe((await traceOf(water(), { executor: 'reference' })).length);
});

test.each([
  [
    'a value one bit off',
    ({ fields: [u], ...rest }) => ({ ...rest, fields: [u.map((v) => v * (1 + 2 ** -52))] }),
    /update 3: in submesh \d at tick \d+, u of cell \d+ is .*, where the reference has/,
  ],
  [
    'another tick',
    (update) => ({ ...update, tick: 99 }),
    /update 3: it is submesh \d at tick 99, where the reference has submesh/,
  ],
  ['an early end', () => undefined, /update 3: it is the end of the run/],
])('a comparison reports the first update that differs: %s', async (_, spoil, message) => {
  const updates = [];
  const problem = burgers({ initial: { u: '1 + x/2' } });
  await solve(problem, { executor: 'serial', onUpdate: (update) => updates.push(update) });
  const comparison = new TraceComparison(setUp(problem).model, 1);
  for (const update of updates.slice(0, 2)) comparison.expect(update);
  expect(() => comparison.expect(spoil(updates[2]))).toThrow(message);
});
