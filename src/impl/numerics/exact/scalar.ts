import type { ScalarLaw } from '../../../spec/scheme.ts';
import { bisect, bracket } from './bisect.ts';

const SCAN_POINTS = 256;

/** Osher's formula: u makes f(u) − ξu least between rising states, and greatest between falling ones. */
export function scalarRiemann(law: ScalarLaw, left: number, right: number): (xi: number) => number {
  const sign = left <= right ? 1 : -1;
  const [lo, hi] = [Math.min(left, right), Math.max(left, right)];
  const grid = Array.from({ length: SCAN_POINTS + 1 }, (_, i) => lo + ((hi - lo) * i) / SCAN_POINTS);
  // With the extrema of f among the points, no feature that turns f back falls between two of them.
  grid.push(...(law.turningPoints ?? []).filter((u) => lo < u && u < hi));
  const slopes = grid.sort((a, b) => a - b).map((u) => law.slope(u));
  return (xi) => {
    const candidates = [lo, hi];
    for (let i = 0; i < grid.length - 1; i++) {
      if (sign * (slopes[i] - xi) < 0 && sign * (slopes[i + 1] - xi) >= 0) {
        candidates.push(bisect((u) => sign * (law.slope(u) - xi), grid[i], grid[i + 1]));
      }
    }
    const cost = (u: number): number => sign * (law.f(u) - xi * u);
    return candidates.reduce((best, u) => (cost(u) < cost(best) ? u : best));
  };
}

/**
 * A place from which characteristics cross by this time, if they do. Between two of the ascending `places` the
 * graph of the data is followed through the values in between, so a jump passes only if it opens into a fan.
 */
export function firstCrossing(
  law: ScalarLaw,
  initial: (x: number) => number,
  places: Float64Array,
  seconds: number,
): number | undefined {
  const values = places.map(initial);
  const spread = values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b));
  let front = places[0] + seconds * law.slope(values[0]);
  for (let i = 1; i < places.length; i++) {
    const [run, rise] = [places[i] - places[i - 1], values[i] - values[i - 1]];
    const parts = Math.ceil((SCAN_POINTS * Math.abs(rise)) / spread) || 1;
    for (let part = 1; part <= parts; part++) {
      const arrival =
        places[i - 1] + (run * part) / parts + seconds * law.slope(values[i - 1] + (rise * part) / parts);
      if (!(arrival > front)) return places[i - 1] + run / 2;
      front = arrival;
    }
  }
  return undefined;
}

/** Follows the characteristic through (x, t) back to its foot, which for a fan is a jump. Valid until they cross. */
export function alongCharacteristics(
  law: ScalarLaw,
  initial: (x: number) => number,
  topSpeed: number,
): (x: number, t: number) => number {
  return (x, t) => {
    const miss = (foot: number, u: number): number => foot + t * law.slope(u) - x;
    const [before, after] = bracket(
      (foot) => miss(foot, initial(foot)),
      x - 2 * topSpeed * t,
      x + 2 * topSpeed * t,
    );
    return bisect((u) => miss(after, u), initial(before), initial(after));
  };
}
