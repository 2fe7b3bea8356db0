import type { ScalarLaw } from '../../../spec/scheme.ts';
import { bisect } from './bisect.ts';

const SCAN_POINTS = 256;

/** Osher's formula: u makes f(u) − ξu least between rising states, and greatest between falling ones. */
export function scalarRiemann(law: ScalarLaw, left: number, right: number): (xi: number) => number {
  const sign = left <= right ? 1 : -1;
  const [lo, hi] = [Math.min(left, right), Math.max(left, right)];
  const grid = Array.from({ length: SCAN_POINTS + 1 }, (_, i) => lo + ((hi - lo) * i) / SCAN_POINTS);
  const slopes = grid.map(law.slope);
  return (xi) => {
    const candidates = [lo, hi];
    for (let i = 0; i < SCAN_POINTS; i++) {
      if (sign * (slopes[i] - xi) < 0 && sign * (slopes[i + 1] - xi) >= 0) {
        candidates.push(bisect((u) => sign * (law.slope(u) - xi), grid[i], grid[i + 1]));
      }
    }
    const cost = (u: number): number => sign * (law.f(u) - xi * u);
    return candidates.reduce((best, u) => (cost(u) < cost(best) ? u : best));
  };
}

/** Follows the characteristic through (x, t) back to its foot. Valid until characteristics cross. */
export function alongCharacteristics(
  law: ScalarLaw,
  initial: (x: number) => number,
  topSpeed: number,
): (x: number, t: number) => number {
  return (x, t) => {
    const miss = (foot: number): number => foot + t * law.slope(initial(foot)) - x;
    return initial(bisect(miss, x - 2 * topSpeed * t, x + 2 * topSpeed * t));
  };
}
