/** Of two numbers of one sign, the one nearer to zero; else zero. */
export function minmod(a: number, b: number): number {
  return Math.max(Math.min(a, b), Math.min(Math.max(a, b), 0));
}
