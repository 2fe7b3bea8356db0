import type { Encloser, Interval } from './enclose.ts';

/** A piece this narrow, as a share of the size of the data, is not split again. */
const SLIVER = 2 ** -40;
const MOST_PIECES = 4000;
/** The ratio between the distances at which the slope is looked at beside a sliver. */
const RECEDING = 64;

const magnitudeOf = ([least, most]: Interval): number => Math.max(-least, most, 0);

/** A bound on the magnitude of a formula. Pieces are halved while overestimation alone may be to blame. */
export function magnitudeBound(enclose: Encloser, [lo, hi]: Interval, halvings = 10): number {
  const bound = magnitudeOf(enclose([lo, hi]));
  if (Number.isFinite(bound) || halvings === 0) return bound;
  const middle = 0.5 * (lo + hi);
  const first = magnitudeBound(enclose, [lo, middle], halvings - 1);
  return Number.isFinite(first)
    ? Math.max(first, magnitudeBound(enclose, [middle, hi], halvings - 1))
    : first;
}

export interface Slope {
  at(u: number): number;
  readonly enclose: Encloser;
  /** That of the data. */
  readonly range: Interval;
  /** Overestimation by less than this does no harm. */
  readonly slack: number;
}

/** The limit of |f′| towards a sliver, from three points on each side; infinite if its rises do not die away. */
function limitTowards({ at, range }: Slope, centre: number, width: number): number {
  const limits = [-1, 1].flatMap((side) => {
    const places = [1, RECEDING, RECEDING ** 2].map((far) => centre + side * 4 * width * far);
    if (places[2] < range[0] || places[2] > range[1]) return [];
    const [near, middle, far] = places.map((u) => Math.abs(at(u)));
    const rise = Math.max(near - middle, 0);
    return rise > 1e-3 * near && rise > 0.9 * (middle - far) ? Infinity : near + 10 * rise;
  });
  return limits.length > 0 ? Math.max(...limits) : Infinity;
}

/**
 * A bound on |f′| where plain interval arithmetic has none, as for u √u, whose slope at 0 reads 0 · ∞. It is
 * rigorous but for slivers around such points, where it is the limit of the slope from outside.
 */
export function closeBound(slope: Slope, over: Interval): number {
  const width = SLIVER * Math.max(-slope.range[0], slope.range[1]);
  const pieces = [over];
  let bound = 0;
  for (let count = 0, piece = pieces.pop(); piece && Number.isFinite(bound); piece = pieces.pop()) {
    if (++count > MOST_PIECES) return Infinity;
    const [lo, hi] = piece;
    const middle = 0.5 * (lo + hi);
    const enclosed = magnitudeOf(slope.enclose(piece));
    if (Number.isFinite(enclosed) && enclosed <= 2 * Math.abs(slope.at(middle)) + slope.slack)
      bound = Math.max(bound, enclosed);
    else if (hi - lo > width) pieces.push([middle, hi], [lo, middle]);
    else bound = Math.max(bound, Math.min(enclosed, limitTowards(slope, middle, width)));
  }
  return bound;
}
