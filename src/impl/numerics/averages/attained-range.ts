import type { Range } from '../../../spec/scheme.ts';

const SAMPLES_A_GAP = 4;
/** Each keeps two thirds of the bracket. A smooth peak is flat to rounding long before the last. */
const NARROWINGS = 60;

function peakWithin(valueAt: (x: number) => number, from: number, to: number): number {
  let [lo, hi, best] = [from, to, -Infinity];
  for (let step = 0; step < NARROWINGS; step++) {
    const [left, right] = [lo + (hi - lo) / 3, hi - (hi - lo) / 3];
    if (!(lo < left && right < hi)) break;
    const [atLeft, atRight] = [valueAt(left), valueAt(right)];
    if (atLeft < atRight) lo = left;
    else hi = right;
    if (atLeft > best) best = atLeft;
    if (atRight > best) best = atRight;
  }
  return best;
}

/** Samples every gap, then climbs in those whose samples leave room for a value above the best. */
function greatest(valueAt: (x: number) => number, points: ArrayLike<number>): number {
  const promise = new Float64Array(points.length - 1);
  let best = -Infinity;
  for (let gap = 0; gap < promise.length; gap++) {
    let [lo, hi] = [Infinity, -Infinity];
    for (let sample = 0.5; sample < SAMPLES_A_GAP; sample++) {
      const value = valueAt(points[gap] + (sample / SAMPLES_A_GAP) * (points[gap + 1] - points[gap]));
      if (value < lo) lo = value;
      if (value > hi) hi = value;
    }
    promise[gap] = hi + (hi - lo);
    best = Math.max(best, hi);
  }
  for (let gap = 0; gap < promise.length; gap++) {
    if (promise[gap] > best) best = Math.max(best, peakWithin(valueAt, points[gap], points[gap + 1]));
  }
  return best;
}

/**
 * The least and the greatest value that a function is seen to take between ascending points. They are true
 * values, so the range is never too wide, and it is exact to rounding if the points resolve the function.
 */
export function attainedRange(valueAt: (x: number) => number, points: ArrayLike<number>): Range {
  return [0 - greatest((x) => -valueAt(x), points), greatest(valueAt, points)];
}
