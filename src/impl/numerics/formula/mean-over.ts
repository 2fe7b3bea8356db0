/** As a share of the largest value seen. Extrapolation leaves a smooth function far more accurate than this. */
const TOLERANCE = 1e-10;
/** Enough for dozens of jumps or waves. It bounds the work on a function that the interval does not resolve. */
const MOST_SPLITS = 2000;

/** Adaptive Simpson, extrapolated to Boole's rule. The weights are positive, so the mean lies among the values. */
export function meanOver(at: (x: number) => number, from: number, to: number): number {
  let [splits, size] = [0, 0];
  const mean = (
    lo: number,
    hi: number,
    first: number,
    middle: number,
    last: number,
    share: number,
  ): number => {
    const centre = 0.5 * (lo + hi);
    const early = at(0.5 * (lo + centre));
    const late = at(0.5 * (centre + hi));
    const [outer, inner] = [first - middle + (last - middle), early - middle + (late - middle)];
    size = Math.max(size, Math.abs(first), Math.abs(middle), Math.abs(last));
    if (!(share * Math.abs(outer - 4 * inner) > 12 * TOLERANCE * size) || ++splits > MOST_SPLITS)
      return middle + (7 * outer + 32 * inner) / 90;
    const half = share / 2;
    return 0.5 * (mean(lo, centre, first, early, middle, half) + mean(centre, hi, middle, late, last, half));
  };
  return mean(from, to, at(from), at(0.5 * (from + to)), at(to), 1);
}
