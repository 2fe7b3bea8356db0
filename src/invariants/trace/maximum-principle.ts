import type { Conclusion } from './conclusion.ts';
import { printScale, Tally } from './tally.ts';
import type { TraceState } from './trace-state.ts';
import type { UpdateRule } from './update-rule.ts';

/** Every value stays within the range of the initial data and of the boundary data so far. */
export class MaximumPrinciple implements Conclusion {
  readonly tallies: readonly Tally[];
  private lo = Infinity;
  private hi = -Infinity;
  /** How far rounding has already carried values outside; later updates may start from there. */
  private creep = 0;

  constructor(
    private readonly state: TraceState,
    private readonly updates: UpdateRule,
  ) {
    this.tallies = [new Tally('maximum-principle', 'conclusion', true, 0)];
    for (const value of state.padded.fields[0]) this.widen(value);
    for (const value of state.model.initialRange ?? []) this.widen(value);
  }

  judge(time: number): void {
    const { updated, padded, fields, model, reach, cells } = this.state;
    let creep = this.creep;
    for (let index = 0; index < updated.size; index++) {
      const j = updated.members[index];
      const margin = Math.min(fields[0][j] - this.lo, this.hi - fields[0][j]);
      const allowed = this.creep + this.updates.rounding[0][j];
      this.tallies[0].observe(margin, allowed, 2 * printScale(fields[0][j]), j, time);
      creep = Math.max(creep, Math.min(-margin, allowed));
    }
    this.creep = creep;
    if (model.ends?.left.hasData) this.widen(padded.fields[0][reach - 1]);
    if (model.ends?.right.hasData) this.widen(padded.fields[0][reach + cells]);
  }

  private widen(value: number): void {
    this.lo = Math.min(this.lo, value);
    this.hi = Math.max(this.hi, value);
  }
}
