import { blankFields } from '../../spec/scheme.ts';
import { CFL_ERROR, ε } from '../rounding.ts';
import { perTimeError, printedError } from './cfl-errors.ts';
import { printScale, Tally } from './tally.ts';
import type { TraceState } from './trace-state.ts';

/** Hypothesis of the maximum principle, (cfl-max): 1 + ∫ (C_j − D_j) ≥ 0 over each step of each cell. */
export class CellCondition {
  readonly tally: Tally;
  private readonly integral: Float64Array;
  private readonly integratedTo: Float64Array;
  private readonly pieces: Float64Array;
  private readonly rates: Float64Array;

  constructor(
    private readonly state: TraceState,
    name: string,
    tolerance: number,
  ) {
    this.tally = new Tally(name, 'hypothesis', true, tolerance);
    [this.integral, this.integratedTo, this.pieces, this.rates] = blankFields(4, state.cells);
  }

  /** Before the batch is applied. */
  judge(timestamp: number): void {
    const { nearCells, updated, c, d, clock } = this.state;
    const time = clock.seconds(timestamp);
    for (let index = 0; index < nearCells.size; index++) {
      const j = nearCells.members[index];
      this.integral[j] += (c[j] + d[j]) * ((timestamp - this.integratedTo[j]) * clock.unit);
      this.integratedTo[j] = timestamp;
      this.rates[j] += c[j] + d[j];
      this.pieces[j]++;
      if (!updated.has(j)) continue;
      const perTime = perTimeError(this.state, this.rates[j]);
      const rounding = CFL_ERROR + ε * (2 * this.pieces[j] + perTime * time + this.state.sizeError(j));
      const margin = 1 - this.integral[j];
      const printed = margin < 0 ? printedError(this.state, j, perTime, time) : 0;
      this.tally.observe(margin, rounding, 1 + perTime * printScale(time), j, time, printed);
      this.integral[j] = this.pieces[j] = this.rates[j] = 0;
    }
  }

  /** Whether a step of cell j that ended at this timestamp would keep the condition, with some to spare. */
  allowsStep(j: number, timestamp: number): boolean {
    const { c, d, clock } = this.state;
    return (
      this.integral[j] + (c[j] + d[j]) * ((timestamp - this.integratedTo[j]) * clock.unit) < 1 - CFL_ERROR
    );
  }
}
