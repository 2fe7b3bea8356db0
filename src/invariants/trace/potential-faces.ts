import { blankFields } from '../../spec/scheme.ts';
import type { Side } from '../../spec/submesh.ts';
import { CFL_ERROR, ε } from '../rounding.ts';
import { afterLoneUpdate, type Memory, potentialOf, SYNCHRONISED } from './face-potential.ts';
import type { Weights } from './potential-weights.ts';
import { printScale } from './tally.ts';
import type { TraceState } from './trace-state.ts';

/** The memory of every face. Face f lies between cells f − 1 and f. */
export class FaceMemories {
  /** For each cell, how far rounding has moved what its faces remember from what it has gathered. */
  readonly drift: Float64Array;
  private readonly memories: Memory[];
  /** The cell that has updated alone since the face's last synchronisation, or −1. */
  private readonly fastCell: Int32Array;
  /** Since then, how far rounding and printed times can have moved θ + a + b. */
  private readonly doubt: Float64Array;
  private readonly lastEvent: Float64Array;
  private readonly ghosts: Record<Side, number>;

  constructor(
    private readonly state: TraceState,
    private readonly weights: Weights,
    private readonly tolerance: number,
  ) {
    this.drift = new Float64Array(state.cells);
    this.memories = new Array<Memory>(state.faces).fill(SYNCHRONISED);
    this.fastCell = new Int32Array(state.faces).fill(-1);
    [this.doubt, this.lastEvent] = blankFields(2, state.faces);
    this.ghosts = { left: this.ghostAt('left'), right: this.ghostAt('right') };
  }

  jumpAt(face: number): number {
    const { padded, reach } = this.state;
    return padded.fields[0][face + reach] - padded.fields[0][face + reach - 1];
  }

  potentialAt(face: number): number {
    return potentialOf(this.jumpAt(face), this.memories[face]);
  }

  /** Takes a face through an event, before the batch is applied. Returns the hypothesis that fails, if any. */
  advance(face: number, timestamp: number): string | undefined {
    const { state, weights } = this;
    const left = state.cellAt(face - 1);
    const right = state.cellAt(face);
    // A ghost cell has no coefficient, and updates with the cell inside it.
    const isJoint = left < 0 || right < 0 || (state.updated.has(left) && state.updated.has(right));
    const leftIsFast = right < 0 || (left >= 0 && state.updated.has(left));
    const fast = leftIsFast ? left : right;
    const slow = leftIsFast ? right : left;
    if (!isJoint && this.fastCell[face] === slow) return 'local ordering';

    const ofLeft = left < 0 ? 0 : weights.right.weight[left];
    const ofRight = right < 0 ? 0 : weights.left.weight[right];
    if (left >= 0) weights.right.weight[left] = 0;
    if (right >= 0) weights.left.weight[right] = 0;

    const memory = this.memories[face];
    const δ = this.jumpAt(face);
    const excess = Math.max(0, memory.θ + ofLeft + ofRight - 1);
    const doubt = this.doubt[face] + this.doubtOf(face, ofLeft + ofRight, timestamp);
    if (!(excess <= doubt)) return 'the CFL condition';
    // What is within doubt is cut off the weights, and counted as an error of the update.
    const error =
      (2 * excess + 8 * ε * (memory.θ + ofLeft + ofRight)) * Math.abs(δ) + 8 * ε * memory.θ * memory.q;
    this.drift[fast] += error;
    if (!isJoint) this.drift[slow] += error;

    this.fastCell[face] = isJoint ? -1 : fast;
    this.doubt[face] = isJoint ? 0 : doubt;
    if (isJoint) this.memories[face] = SYNCHRONISED;
    else {
      const b = Math.max(0, Math.min(leftIsFast ? ofRight : ofLeft, 1 - memory.θ));
      const a = Math.max(0, Math.min(leftIsFast ? ofLeft : ofRight, 1 - (memory.θ + b)));
      const next = afterLoneUpdate(memory, δ, a, b);
      this.memories[face] = next.θ > 1 ? { θ: 1, m: next.θ * next.m, q: next.θ * next.q } : next;
    }
    return undefined;
  }

  /** After an event, how far the data beyond a face have moved. Undefined at an end that is no copy of its cell. */
  fedAt(face: number): number | undefined {
    const { model, cells } = this.state;
    if (model.ends === null || (face > 0 && face < cells)) return 0;
    const side = face === 0 ? 'left' : 'right';
    if (!model.ends[side].hasData) return this.jumpAt(face) === 0 ? 0 : undefined;
    const before = this.ghosts[side];
    this.ghosts[side] = this.ghostAt(side);
    return Math.abs(this.ghosts[side] - before);
  }

  private ghostAt(side: Side): number {
    const { padded, reach, cells } = this.state;
    return padded.fields[0][side === 'left' ? reach - 1 : reach + cells];
  }

  /** The error of the weights since the face's last event. */
  private doubtOf(face: number, weight: number, timestamp: number): number {
    const { state } = this;
    const { clock, errors } = state;
    const seconds = (timestamp - this.lastEvent[face]) * clock.unit;
    this.lastEvent[face] = timestamp;
    if (clock.exact) return 2 * CFL_ERROR;
    const time = clock.seconds(timestamp);
    const ofTime = ε * time + this.tolerance * printScale(time) + (errors?.time(time) ?? 0);
    const ofSizes =
      ε * Math.max(state.sizeError(state.cellAt(face - 1)), state.sizeError(state.cellAt(face)));
    return 2 * CFL_ERROR + this.tolerance + weight * ((2 * ofTime) / seconds + 4 * ofSizes);
  }
}
