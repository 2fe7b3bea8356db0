import { stepLimit } from '../../impl/protocol/step-limit.ts';
import { Coefficients } from '../../invariants/coefficients.ts';
import { CFL_ERROR, fluxError } from '../../invariants/rounding.ts';
import { type Scheme, type Stencil, stateAt } from '../../spec/scheme.ts';
import type { Probe } from './probe.ts';
import { fastestWave } from './wave-speed.ts';

export type Evidence = Readonly<Record<string, number | string>>;

/** One promise of the Scheme contract. `test` returns the values that break it, if any do. */
export interface Clause {
  readonly promise: string;
  appliesTo(scheme: Scheme): boolean;
  test(probe: Probe): Evidence | undefined;
}

const always = (): boolean => true;
const shown = (cells: Stencil): string =>
  cells.fields.map((values) => `[${values.subarray(1, -1).join(', ')}]`).join(' ');

/** The rounding error of two fluxes of a scalar scheme among these values. */
function scalarError(probe: Probe, cells: Stencil): number {
  const sizes = cells.fields[0].map((u) => Math.abs(probe.law?.f(u) ?? 0) + probe.speed(cells) * Math.abs(u));
  return 2 * fluxError(Math.max(...sizes), probe.model.rule.fluxNoise ?? 0);
}

function answersOf(probe: Probe, forFlux: Stencil, forSpeed: Stencil): string {
  const { flux, source } = probe.face(forFlux, probe.j);
  return `flux ${flux}; source ${source}; speed ${probe.speed(forSpeed)}`;
}

function poisoned(cells: Stencil, places: readonly number[]): Stencil {
  for (const values of [...cells.fields, cells.dx, cells.z, cells.age])
    for (const place of places) values[place] = Number.NaN;
  return cells;
}

function testConsistency(probe: Probe): Evidence | undefined {
  const cells = probe.cells();
  const state = stateAt(cells.fields, probe.j);
  for (const [field, values] of cells.fields.entries()) values.fill(state[field]);
  cells.z.fill(0);
  const { flux, source } = probe.face(cells, probe.j);
  // A system has no f to compare with, but its flux must not depend on the sizes or the ages of equal cells.
  const expected = probe.law
    ? [probe.law.f(state[0])]
    : probe.face(
        probe.uniform(() => state),
        probe.j,
      ).flux;
  const field = state.findIndex((value, index) => {
    const error =
      2 *
      fluxError(
        Math.abs(expected[index]) + probe.speed(cells) * Math.abs(value),
        probe.model.rule.fluxNoise ?? 0,
      );
    return !(Math.abs(flux[index] - expected[index]) + (probe.law ? Math.abs(source[index]) : 0) <= error);
  });
  return field < 0
    ? undefined
    : { state: String(state), flux: flux[field], source: source[field], expected: expected[field] };
}

function testMonotonicity(probe: Probe): Evidence | undefined {
  const cells = probe.cells();
  const [first, other, second] = cells.fields[0].subarray(probe.j - 1);
  const [lo, hi] = [Math.min(first, second), Math.max(first, second)];
  const flux = (a: number, b: number): number =>
    probe.face(
      probe.uniform((offset) => [offset <= 0 ? a : b]),
      probe.j,
    ).flux[0];
  const error = scalarError(probe, cells);
  if (flux(hi, other) < flux(lo, other) - error)
    return { b: other, [`F(${lo}, b)`]: flux(lo, other), [`F(${hi}, b)`]: flux(hi, other) };
  if (flux(other, hi) > flux(other, lo) + error)
    return { a: other, [`F(a, ${lo})`]: flux(other, lo), [`F(a, ${hi})`]: flux(other, hi) };
  return undefined;
}

function testSpeedBound(probe: Probe): Evidence | undefined {
  const { scheme } = probe.model;
  const cells = probe.cells();
  const speed = probe.speed(cells);
  if (!(speed >= 0 && speed < Infinity)) return { cells: shown(cells), speed };
  if (scheme.fields) return fastestWave(probe, scheme);
  if (scheme.claims.monotoneFlux) {
    const coefficients = new Coefficients(probe.model);
    coefficients.measure(cells, probe.j);
    const [c, d] = [coefficients.c, coefficients.d].map((value) => value * cells.dx[probe.j]);
    return Math.max(c, d) <= speed * (1 + 2 * CFL_ERROR)
      ? undefined
      : { cells: shown(cells), speed, '−C Δx': c, 'D Δx': d };
  }
  if (!scheme.claims.maximumPrinciple && !scheme.claims.totalVariation) return undefined;
  // The rate must be −C ΔU_left + D ΔU_right for some −C and D between 0 and K.
  const [u] = cells.fields;
  const pulls = [u[probe.j - 1] - u[probe.j], u[probe.j + 1] - u[probe.j]];
  const [least, most] = [Math.min, Math.max].map((part) => speed * (part(pulls[0], 0) + part(pulls[1], 0)));
  const [rate] = probe.rate(cells);
  const error = scalarError(probe, cells);
  return rate >= least - error && rate <= most + error
    ? undefined
    : { cells: shown(cells), speed, rate, least, most };
}

function testLimits(probe: Probe): Evidence | undefined {
  const { timeline, optimisations } = probe.model;
  const limit = stepLimit(timeline, optimisations.binning);
  const cells = probe.cells();
  const speed = probe.speed(cells);
  cells.age.fill(0);
  if (!Object.is(probe.speed(cells), speed))
    return { cells: shown(cells), speed, speedAtOtherAges: probe.speed(cells) };
  const k = speed / cells.dx[probe.j];
  const from = Math.floor(timeline.endTick / 3);
  const factor = [1 + Number.EPSILON, 1.3, 2, 7].find((more) => limit(from, more * k) > limit(from, k));
  return factor === undefined ? undefined : { k, factor, from };
}

/** In an order in which a broken clause explains the failures after it. */
export const CONTRACT: Readonly<Record<string, Clause>> = {
  purity: {
    promise: 'flux and speed change no input and remember nothing',
    appliesTo: always,
    test(probe): Evidence | undefined {
      const cells = probe.cells();
      const first = answersOf(probe, cells, cells);
      probe.face(cells, probe.j - 1);
      const again = answersOf(probe, cells, cells);
      if (JSON.stringify(cells) !== JSON.stringify(probe.cells()))
        return { before: shown(probe.cells()), after: shown(cells) };
      return first === again ? undefined : { cells: shown(cells), first, again };
    },
  },
  reach: {
    promise: 'flux and speed read no cell beyond the declared reach',
    appliesTo: always,
    test(probe) {
      const whole = answersOf(probe, probe.cells(), probe.cells());
      const withinReach = answersOf(
        probe,
        poisoned(probe.cells(), [0, 1, 2 * probe.j]),
        poisoned(probe.cells(), [0, 2 * probe.j]),
      );
      return whole === withinReach ? undefined : { cells: shown(probe.cells()), whole, withinReach };
    },
  },
  consistency: {
    promise: 'between equal states the flux is f of that state',
    appliesTo: always,
    test: testConsistency,
  },
  monotonicity: {
    promise: 'the flux rises with its left value and falls with its right',
    appliesTo: ({ claims }) => claims.monotoneFlux === true,
    test: testMonotonicity,
  },
  'k-bound': {
    promise: 'speed is a true bound: on −C Δx and D Δx, or on the waves of a system',
    appliesTo: always,
    test: testSpeedBound,
  },
  limits: {
    promise: 'a step limit depends on no age, and never grows with K',
    appliesTo: always,
    test: testLimits,
  },
};
