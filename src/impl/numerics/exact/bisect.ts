/** A root of a function that is at most 0 at `below` and at least 0 at `above`, to the last bit. */
export function bisect(residual: (x: number) => number, below: number, above: number): number {
  let [lo, hi] = [below, above];
  // A root at 0 would otherwise be chased through a thousand exponents.
  for (let round = 0; round < 100; round++) {
    const middle = 0.5 * (lo + hi);
    if (middle === lo || middle === hi) break;
    if (residual(middle) < 0) lo = middle;
    else hi = middle;
  }
  return 0.5 * (lo + hi);
}
