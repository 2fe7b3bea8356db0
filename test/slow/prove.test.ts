import fc from 'fast-check';
import { expect, test } from 'vitest';
import { EDGES } from '../../src/fsm/table.ts';
import { bindScheme } from '../../src/impl/numerics/schemes/catalogue.ts';
import { firstOrder } from '../../src/impl/numerics/schemes/first-order.ts';
import { decide } from '../../src/proof/lemmas/decide.ts';
import { fluxDefinitions, LAWS, lawDefinitions } from '../../src/proof/lemmas/definitions.ts';
import { lemmasOf } from '../../src/proof/lemmas/statements.ts';
import { withZ3 } from '../../src/proof/z3.ts';
import { FLUXES, SCALAR_LAWS } from '../../src/spec/problem.ts';
import { folderWith } from '../support/files.ts';

test('prove establishes every claim of the search, and every lemma of the quadratic laws', async () => {
  const { status, stdout } = await folderWith().cli('prove --json');
  const { claims, searches, edges, lemmas } = JSON.parse(stdout);
  expect(status).toBe(0);
  expect(claims.map(({ verdict }) => verdict)).toEqual(Array(7).fill('holds within the bounds'));
  expect(edges).toEqual(Object.keys(EDGES).sort());
  expect([searches.length, searches.reduce((total, { states }) => total + states, 0)]).toEqual([
    112, 4_441_653,
  ]);
  const unproved = lemmas.filter(({ verdict }) => verdict !== 'proved');
  expect(
    unproved.filter(({ law, verdict }) => law !== 'buckley-leverett' || verdict !== 'undecided'),
  ).toEqual([]);
  expect(lemmas).toHaveLength(93);
});

test('a false lemma is refuted, contradictory premises are seen, and what rests on them is not proved', async () => {
  const [bound, ...rest] = lemmasOf('burgers', ['lax-friedrichs']);
  const spoiled = [
    { ...bound, goal: bound.twin },
    { ...bound, premises: `${bound.premises} (assert (< a a))` },
    rest.find(({ name }) => name === 'k-bound'),
  ];
  const results = await withZ3((solver) => decide(spoiled, solver, () => 60));
  expect(results.map(({ verdict }) => verdict)).toEqual(['refuted', 'vacuous', 'undecided']);
});

test('the definitions that Z3 is given are the laws and fluxes that run', async () => {
  const real = (value) => `(/ ${value < 0 ? `(- ${-64 * value})` : 64 * value} 64)`;
  const values = fc.integer({ min: -128, max: 128 }).map((n) => n / 64);
  const pairs = [[0, 1], [0.5, 0.5], ...fc.sample(fc.tuple(values, values), { numRuns: 30, unbiased: true })];
  await withZ3(async (solver) => {
    for (const law of SCALAR_LAWS) {
      for (const flux of FLUXES) {
        const parameters = { speed: -1.5, ...(flux === 'lax-friedrichs' ? { alpha: 7 } : {}) };
        const spy = { ...firstOrder, rule: (_, numericalFlux) => numericalFlux };
        const { law: running, rule } = bindScheme(spy, { law, flux, parameters }, [[-2, 2]]);
        const terms = pairs.flatMap(([a, b]) => {
          const [lo, hi] = [Math.min(a, b), Math.max(a, b)];
          return [
            [`(f ${real(a)})`, running.f(a)],
            [`(maxSpeed ${real(lo)} ${real(hi)})`, running.maxSpeed(lo, hi)],
            [`(F ${real(a)} ${real(b)})`, rule.at(a, b)],
            [`(lipschitz ${real(lo)} ${real(hi)})`, rule.lipschitz(lo, hi)],
          ];
        });
        const printed = await solver(`(set-option :pp.decimal true) (set-option :pp.decimal_precision 20)
          ${lawDefinitions(law)} ${fluxDefinitions(law, flux)}
          (assert (= alpha 7)) ${law === 'advection' ? '(assert (= speed (- 1.5)))' : ''}
          (check-sat-using qfnra-nlsat) ${terms.map(([term]) => `(eval ${term})`).join(' ')}`);
        const evaluated = printed
          .split('\n')
          .slice(1)
          .map((line) => Number(line.replace(/[()? ]/g, '')));
        expect(evaluated, `${law}, ${flux}`).toEqual(terms.map(([, value]) => expect.closeTo(value, 12)));
        expect([LAWS[law].turningPoints.map(Number), Number(LAWS[law].maxCurvature)]).toEqual([
          running.turningPoints,
          running.maxCurvature,
        ]);
      }
    }
  });
});
