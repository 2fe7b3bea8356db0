export type Verdict = 'holds' | 'violated' | 'not applicable' | 'not reached';

export interface Place {
  /** Null for a claim about the whole mesh. */
  readonly cell: number | null;
  readonly time: number;
}

export interface ClaimResult {
  readonly name: string;
  readonly kind: 'hypothesis' | 'conclusion';
  readonly verdict: Verdict;
  /** The least of bound − value. A claim holds while this is above minus the rounding error. */
  readonly worstMargin: number | null;
  readonly worstAt: Place | null;
  readonly firstViolation: (Place & { readonly margin: number; readonly allowed: number }) | null;
  /** The largest share of its allowance that any observation used. Above 1 is a violation. */
  readonly allowanceUsed: number;
  /** The least `tolerance` under which the claim would hold. */
  readonly toleranceNeeded: number;
}

/** The running verdict on one claim. */
export class Tally {
  firstViolation: ClaimResult['firstViolation'] = null;
  private worstMargin = Infinity;
  private worstCell = -1;
  private worstTime = 0;
  private allowanceUsed = 0;
  private toleranceNeeded = 0;

  constructor(
    readonly name: string,
    private readonly kind: ClaimResult['kind'],
    readonly applies: boolean,
    private readonly tolerance: number,
  ) {}

  /**
   * `rounding` bounds the arithmetic's share in the margin. `sensitivity` is how far the margin can move for
   * each unit of the tolerance that a user grants to printed numbers. A `cell` of −1 means the whole mesh.
   */
  observe(margin: number, rounding: number, sensitivity: number, cell: number, time: number): void {
    if (!(margin >= this.worstMargin) && !Number.isNaN(this.worstMargin)) {
      this.worstMargin = margin;
      this.worstCell = cell;
      this.worstTime = time;
    }
    if (margin >= 0) return;
    const allowed = rounding + this.tolerance * sensitivity;
    this.allowanceUsed = Math.max(this.allowanceUsed, -margin / allowed);
    if (margin >= -rounding) return;
    this.toleranceNeeded = Math.max(this.toleranceNeeded, (-margin - rounding) / sensitivity);
    if (!(margin >= -allowed))
      this.firstViolation ??= { cell: cell < 0 ? null : cell, time, margin, allowed };
  }

  result(): ClaimResult {
    const { name, kind, firstViolation, allowanceUsed, toleranceNeeded } = this;
    const reached = this.worstMargin !== Infinity;
    let verdict: Verdict = firstViolation ? 'violated' : 'holds';
    if (!reached) verdict = this.applies ? 'not reached' : 'not applicable';
    const worstAt = { cell: this.worstCell < 0 ? null : this.worstCell, time: this.worstTime };
    const worst = reached
      ? { worstMargin: this.worstMargin + 0, worstAt }
      : { worstMargin: null, worstAt: null };
    return { name, kind, verdict, ...worst, firstViolation, allowanceUsed, toleranceNeeded };
  }
}

/** A tolerance is absolute for numbers up to 1 and relative above. */
export function printScale(value: number): number {
  return Math.max(1, Math.abs(value));
}
