import { seeded } from '../../impl/protocol/simulator/tie-break.ts';
import type { ClaimResult } from '../../invariants/trace/tally.ts';
import type { Problem } from '../../spec/problem.ts';
import type { Scheme } from '../../spec/scheme.ts';
import type { RunChecker } from '../run-checker.ts';
import { type Campaign, caseOf, drawOf } from './cases.ts';
import { type Draw, realise } from './draw.ts';
import { judge } from './judge.ts';
import { type Counterexample, counterexampleOf } from './shrink.ts';

interface Target {
  readonly measure: string;
  nearness(checker: RunChecker): number;
}

const claimOf = (checker: RunChecker, name: string): ClaimResult | undefined =>
  checker.trace.results().find((result) => result.name === name);

const budgetOf = (name: string): Target => ({
  measure: 'share of the CFL budget used; above 1 breaks the claim',
  nearness: (checker) => 1 - (claimOf(checker, name)?.worstMargin ?? 1),
});

const allowanceOf = (name: string): Target => ({
  measure: 'share of the allowance for rounding used; above 1 breaks the claim',
  nearness: (checker) => claimOf(checker, name)?.allowanceUsed ?? 0,
});

export const TARGETS: Readonly<Record<string, Target>> = {
  'tv-rise': {
    measure: 'largest rise of TV from one tick to the next, as a share of TV(0)',
    nearness: ({ trace }) => trace.largestRiseOfTV,
  },
  ...Object.fromEntries(
    ['cfl-tvd', 'cfl-maximum-principle', 'cfl-wave-speed'].map((name) => [name, budgetOf(name)]),
  ),
  ...Object.fromEntries(
    ['tvd', 'maximum-principle', 'update-rule', 'conservation', 'lake-at-rest'].map((name) => [
      name,
      allowanceOf(name),
    ]),
  ),
};

export interface Closest {
  readonly claim: string;
  readonly measure: string;
  readonly nearness: number;
  /** The cases of the plain campaign that were run, and the steps of the climb from the best of them. */
  readonly runs: number;
  readonly climbs: number;
  readonly problem: Problem | null;
  readonly counterexample: Counterexample | null;
}

/** Swaps one part of a draw, found by a random descent, for its like in a donor. The result is a valid draw. */
function grafted<Value>(value: Value, donor: Value, pick: (count: number) => number): Value {
  if (typeof value !== 'object' || typeof donor !== 'object' || value === null || donor === null)
    return donor;
  if (Array.isArray(value) && Array.isArray(donor)) {
    if (value.length === 0 || donor.length === 0 || pick(8) === 0) return donor;
    const place = pick(value.length);
    return value.with(place, grafted(value[place], donor[pick(donor.length)], pick)) as Value;
  }
  // Cells hold most of a draw, so the descent goes their way more often than not.
  const keys = Object.keys(value);
  const key = (keys.find((name) => ['submeshes', 'cells'].includes(name) && pick(4) > 0) ??
    keys[pick(keys.length)]) as keyof Value;
  return { ...value, [key]: grafted(value[key], donor[key], pick) };
}

interface Budget {
  readonly runs: number;
  readonly seconds: number;
  onProgress?(share: number): void;
}

interface Candidate {
  readonly draw: Draw;
  readonly scheme: Scheme;
  readonly nearness: number;
}

/**
 * Runs the plain campaign, so that nothing it would find is missed, and then climbs from its closest case for
 * as many steps. `usual` is a scheme that makes the claim, in case the campaign meets none.
 */
export function searchClosest(
  campaign: Campaign,
  usual: Scheme,
  claim: string,
  { runs, seconds, onProgress }: Budget,
): Closest {
  const { variant } = campaign;
  const { measure, nearness } = TARGETS[claim];
  const choose = seeded(campaign.seed);
  const pick = (count: number): number => choose(Array(count));
  const start = performance.now();
  let best: Candidate | undefined;
  let counterexample: Counterexample | null = null;
  const tryOut = (draw: Draw, scheme: Scheme): void => {
    const { checker, violations } = judge(draw, scheme, variant);
    if (violations.length > 0) counterexample = counterexampleOf(draw, scheme, variant);
    const value = checker ? nearness(checker) : -Infinity;
    if (value >= (best?.nearness ?? 0) && (value > 0 || scheme === usual))
      best = { draw, scheme, nearness: value };
  };
  const elapsed = (): number => (performance.now() - start) / 1000 / seconds;
  /** Each of the two halves has all the runs, and half of the time. */
  const half = (index: 0 | 1, step: (done: number) => void): number => {
    let done = 0;
    while (done < runs && counterexample === null && (done === 0 || elapsed() < (index + 1) / 2)) {
      step(done++);
      onProgress?.(Math.min(Math.max((index + done / runs) / 2, elapsed()), 1));
    }
    return done;
  };

  const scouted = half(0, (index) => {
    const drawn = caseOf(campaign, index);
    tryOut(drawOf(drawn), drawn.scheme);
  });
  const climbs = half(1, (index) => {
    const scheme = best?.scheme ?? usual;
    const donor = drawOf(caseOf({ ...campaign, scheme }, scouted + index));
    tryOut(best ? grafted(best.draw, donor, pick) : donor, scheme);
  });
  const problem = best ? realise(best.draw, best.scheme).problem : null;
  return { claim, measure, nearness: best?.nearness ?? 0, runs: scouted, climbs, problem, counterexample };
}
