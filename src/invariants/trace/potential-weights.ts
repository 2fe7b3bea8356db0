import { blankFields } from '../../spec/scheme.ts';
import type { TraceState } from './trace-state.ts';
import type { UpdateRule } from './update-rule.ts';

/** The part of a cell that concerns one of its faces. */
export interface Half {
  /** The integral of its coefficient there, since the face's last event. */
  readonly weight: Float64Array;
  /** The variation that it takes from the face: that coefficient times |δ|, integrated since its own update. */
  readonly taken: Float64Array;
}

/**
 * Writes what each cell gathers in incremental form, ∫ (d δ_j − c δ_{j−1}). A monotone flux has the paper's
 * coefficients. For any other, the faces whose jumps pull the way that the cell moves share its change, each
 * with a coefficient of at most K. That is possible whenever the scheme has an incremental form at all.
 */
export class Weights {
  readonly left: Half;
  readonly right: Half;
  /** Since each cell's last update, the change that the weights account for. */
  readonly explained: Float64Array;
  private readonly seen: Float64Array;
  private readonly integratedTo: Float64Array;

  constructor(
    private readonly state: TraceState,
    private readonly updates: UpdateRule,
  ) {
    [this.left, this.right] = [0, 1].map(() => {
      const [weight, taken] = blankFields(2, state.cells);
      return { weight, taken };
    });
    [this.explained, this.seen, this.integratedTo] = blankFields(3, state.cells);
  }

  /** Brings every cell whose coefficients or jumps the batch will change up to its timestamp. */
  integrate(timestamp: number): void {
    const { state, left, right } = this;
    const { nearCells, updated, reach, clock } = state;
    const u = state.padded.fields[0];
    const isMonotone = state.model.scheme.claims.monotoneFlux;
    for (let index = 0; index < nearCells.size; index++) {
      const j = nearCells.members[index];
      // Further off, one of the cell's two faces may not have been integrated this far.
      if (!updated.has(j) && !updated.has(state.cellAt(j - 1)) && !updated.has(state.cellAt(j + 1))) continue;
      const seconds = (timestamp - this.integratedTo[j]) * clock.unit;
      this.integratedTo[j] = timestamp;
      const toLeft = u[j + reach - 1] - u[j + reach];
      const toRight = u[j + reach + 1] - u[j + reach];
      let c = state.c[j] * seconds;
      let d = state.d[j] * seconds;
      if (!isMonotone || this.isBesideSetFlux(j)) {
        const change = this.updates.changeOf(j) - this.seen[j];
        this.seen[j] = this.updates.changeOf(j);
        const byLeft = Math.max(0, Math.sign(change) * toLeft);
        const byRight = Math.max(0, Math.sign(change) * toRight);
        const most = (state.speed[j] / state.model.dx[j]) * seconds;
        const shared = Math.min(Math.abs(change) / (byLeft + byRight), most);
        c = byLeft > 0 ? shared : 0;
        d = byRight > 0 ? shared : 0;
      }
      left.weight[j] += c;
      right.weight[j] += d;
      left.taken[j] += c * Math.abs(toLeft);
      right.taken[j] += d * Math.abs(toRight);
      this.explained[j] += c * toLeft + d * toRight;
    }
  }

  /** A wall sets the flux through its face, so the numerical flux's quotients are not those of this cell. */
  private isBesideSetFlux(j: number): boolean {
    const { model, cells } = this.state;
    return Boolean(
      (j === 0 && model.ends?.left.adjustFlux) || (j === cells - 1 && model.ends?.right.adjustFlux),
    );
  }

  /** Starts the next step of cell j. */
  restart(j: number): void {
    this.left.taken[j] = this.right.taken[j] = this.explained[j] = this.seen[j] = 0;
  }
}
