/** Narrows `below`, where a function is at most 0, and `above`, where it is at least 0, to the last bit. */
export function bracket(residual: (x: number) => number, below: number, above: number): [number, number] {
  let [lo, hi] = [below, above];
  // A root at 0 would otherwise be chased through a thousand exponents.
  for (let round = 0; round < 100; round++) {
    const middle = 0.5 * (lo + hi);
    if (middle === lo || middle === hi) break;
    if (residual(middle) < 0) lo = middle;
    else hi = middle;
  }
  return [lo, hi];
}

/** The root between `below` and `above`. */
export function bisect(residual: (x: number) => number, below: number, above: number): number {
  const [lo, hi] = bracket(residual, below, above);
  return 0.5 * (lo + hi);
}
