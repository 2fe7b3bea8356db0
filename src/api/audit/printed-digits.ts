const MOST_NUMBERS = 20_000;
/** Errors this small pass for rounding however many digits are shown: single precision makes them. */
const ALWAYS_PLAUSIBLE = 1e-6;
const NEVER_PLAUSIBLE = 1e-2;

/** Guesses from a sample of a column how coarsely its numbers were printed. */
export class PrintedDigits {
  private seen = 0;
  private significant = 0;
  private decimals = 0;

  note(value: number): void {
    if (this.seen >= MOST_NUMBERS || Number.isInteger(value)) return;
    this.seen++;
    const [mantissa, exponent] = Math.abs(value).toExponential().split('e');
    const digits = mantissa.replace('.', '').length;
    this.significant = Math.max(this.significant, digits);
    this.decimals = Math.max(this.decimals, digits - 1 - Number(exponent));
  }

  /** The largest tolerance that printing can explain. A column with fewer than `fewest` digits is taken as exact. */
  plausibleTolerance(fewest: number): number {
    const printed =
      this.significant < fewest ? 0 : Math.max(0.5 * 10 ** -this.decimals, 5 * 10 ** -this.significant);
    return Math.min(Math.max(printed, ALWAYS_PLAUSIBLE), NEVER_PLAUSIBLE);
  }
}
