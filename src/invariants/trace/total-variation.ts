import { ε } from '../rounding.ts';
import type { Conclusion } from './conclusion.ts';
import { printScale, Tally } from './tally.ts';
import type { TraceState } from './trace-state.ts';
import type { UpdateRule } from './update-rule.ts';

/**
 * TV(U(t)) ≤ TV(U(0)) at all times, and TV does not rise from one full synchronisation to the next. It may
 * rise between other times, while flux waits in a buffer. At an end with data, the jump to the ghost cell
 * counts, and the variation of the data in time is added to the bound.
 */
export class TotalVariation implements Conclusion {
  readonly tallies: readonly Tally[];
  /** The largest rise from one timestamp to the next, beyond rounding, as a share of the bound. */
  largestRise = 0;
  private readonly jumps: Float64Array;
  private readonly ghosts: number[];
  private total = 0;
  private bound: number;
  private rounding = 0;
  private lastSync: { readonly margin: number; readonly rounding: number } = { margin: 0, rounding: 0 };
  private size = 1;

  constructor(
    private readonly state: TraceState,
    private readonly updates: UpdateRule,
  ) {
    this.tallies = ['tvd', 'tvd-between-syncs'].map((name) => new Tally(name, 'conclusion', true, 0));
    this.jumps = new Float64Array(state.faces);
    for (let face = 0; face < state.faces; face++) this.measure(face);
    this.bound = this.total;
    this.ghosts = [this.ghost(0), this.ghost(1)];
  }

  judge(time: number): void {
    const { updated, nearFaces, cells, model } = this.state;
    const [marginBefore, roundingBefore] = [this.bound - this.total, this.rounding];
    for (let index = 0; index < nearFaces.size; index++) this.measure(nearFaces.members[index]);
    for (let index = 0; index < updated.size; index++)
      this.rounding += 2 * this.updates.rounding[0][updated.members[index]];
    [model.ends?.left, model.ends?.right].forEach((end, side) => {
      if (!end?.hasData) return;
      this.bound += Math.abs(this.ghost(side) - this.ghosts[side]);
      this.rounding += ε * this.bound;
      this.ghosts[side] = this.ghost(side);
    });

    const margin = this.bound - this.total;
    const sensitivity = 4 * cells * this.size;
    const rise = marginBefore - margin - (this.rounding - roundingBefore);
    if (rise > 0 && this.bound > 0) this.largestRise = Math.max(this.largestRise, rise / this.bound);
    this.tallies[0].observe(margin, this.rounding, sensitivity, -1, time);
    if (updated.size < cells) return;
    this.tallies[1].observe(
      margin - this.lastSync.margin,
      this.rounding - this.lastSync.rounding,
      sensitivity,
      -1,
      time,
    );
    this.lastSync = { margin, rounding: this.rounding };
  }

  private ghost(side: number): number {
    const { padded, reach, cells } = this.state;
    return padded.fields[0][side === 0 ? reach - 1 : reach + cells];
  }

  private measure(face: number): void {
    const u = this.state.padded.fields[0];
    const right = face + this.state.reach;
    const jump = Math.abs(u[right] - u[right - 1]);
    this.total += jump - this.jumps[face];
    this.rounding += ε * (Math.abs(this.total) + jump + this.jumps[face]);
    this.jumps[face] = jump;
    this.size = Math.max(this.size, printScale(u[right]));
  }
}
