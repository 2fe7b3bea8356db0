import { describe, expect, test } from 'vitest';
import euler from '../../examples/schemes/euler.ts';
import base from '../../examples/schemes/first-order.ts';
import unlimited from '../../examples/schemes/unlimited.ts';
import { BUILT_IN_SCHEMES } from '../../src/harness/campaign/cases.ts';
import { check, conformance, solve } from '../../src/index.ts';
import { burgers } from '../support/problems.ts';

const brokenIn = (scheme) =>
  conformance(scheme, { runs: 40 }).flatMap(({ name, verdict }) => (verdict === 'violated' ? name : []));

function changed(scheme, change) {
  const rule = (...given) => {
    const sound = scheme.rule(...given);
    return { ...sound, ...change(sound, ...given) };
  };
  return { ...scheme, rule };
}

test.each([...BUILT_IN_SCHEMES, base, euler])('$name keeps the contract', (scheme) => {
  expect(brokenIn(scheme)).toEqual([]);
});

describe('the suite names what is broken first', () => {
  let calls = 0;
  const withFlux = (value) =>
    changed(base, (_, law, numerical) => ({
      flux({ fields: [u] }, j, flux) {
        flux[0] = value(u, j, law, numerical);
      },
    }));

  test.each([
    ['set-up', changed(base, () => JSON.parse(''))],
    [
      'purity',
      changed(base, (sound) => ({ speed: (cells, j) => sound.speed(cells, j) * (2 + (calls++ % 2)) })),
    ],
    ['reach', withFlux((u, j, _, numerical) => numerical.at(u[j], u[j + 1]) + 0 * u[j - 1])],
    ['consistency', withFlux((u, j, _, numerical) => 0.5 * numerical.at(u[j], u[j + 1]))],
    ['monotonicity', withFlux((u, j, law) => 0.5 * (law.f(u[j]) + law.f(u[j + 1])))],
    ['k-bound', changed(base, (sound) => ({ speed: (cells, j) => 0.9 * sound.speed(cells, j) }))],
    ['k-bound', changed(euler, (sound) => ({ speed: (cells, j) => 0.9 * sound.speed(cells, j) }))],
    [
      'limits',
      changed(base, (sound) => ({ speed: (cells, j) => sound.speed(cells, j) * (cells.age[j] > 0 ? 2 : 1) })),
    ],
  ])('%s', (name, scheme) => {
    expect(brokenIn(scheme)[0]).toBe(name);
  });
});

test('the unlimited scheme is refuted by a shrunk counterexample', async () => {
  const { ok, counterexample } = await check({ scheme: unlimited, runs: 50 });
  expect(ok).toBe(false);
  expect(counterexample.violations.map(({ clause }) => clause)).toContain('maximum-principle');
  expect(counterexample.problem.initial.u.length).toBeLessThanOrEqual(8);
});

test("a scheme's own invariant is checked after each update", async () => {
  const below = (bound) => ({
    ...base,
    invariants: [{ name: 'small', check: ({ after: [u] }) => (u[0] <= bound ? undefined : { u: u[0] }) }],
  });
  const { summary } = await solve(burgers(), { scheme: below(1), executor: 'reference' });
  expect(summary.checks.invariants.small).toBe('holds');
  await expect(solve(burgers(), { scheme: below(0.9), executor: 'reference' })).rejects.toThrow(
    /small \(own\) fails .* u = 1/,
  );
});

test.each([
  [{ ...base, reach: 9 }, 'reach: expected a whole number from 1 to the limit of 4'],
  [{ ...base, claims: { tvd: true } }, 'claims.tvd: unknown key (valid: monotoneFlux'],
  [{ ...base, claims: { conserved: ['v'] } }, 'unknown field "v" (valid: u)'],
  [{ ...euler, sample: undefined }, 'sample: missing'],
  [{ ...euler, fields: ['x', 'm', 'E'] }, 'fields: expected one or more distinct names'],
])('a malformed scheme is refused %#', (scheme, message) => {
  expect(() => conformance(scheme)).toThrow(message);
});
