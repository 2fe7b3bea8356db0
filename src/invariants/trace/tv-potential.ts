import { UNDERFLOW, ε } from '../rounding.ts';
import type { Conclusion } from './conclusion.ts';
import { FaceMemories } from './potential-faces.ts';
import { PotentialTally } from './potential-tally.ts';
import { Weights } from './potential-weights.ts';
import type { TraceState } from './trace-state.ts';
import type { UpdateRule } from './update-rule.ts';

/** A coefficient is measured short by two errors of a flux three times the update's largest; it has two. */
const FORM_ERRORS = 8;

/**
 * ΣΦ of docs/theorem.md never rises, but by what boundary data bring in. Each batch is held to its own rounding,
 * and a rise is laid at the face that most overdraws its share. Judging stops once a hypothesis has failed.
 */
export class TvPotential implements Conclusion {
  readonly tallies: readonly [PotentialTally];
  private total = 0;
  private readonly weights: Weights;
  private readonly faces: FaceMemories;
  /** The faces of the batch, with Φ before it and the variation that their cells bring less what they take. */
  private readonly touched: Int32Array;
  private readonly before: Float64Array;
  private readonly budgets: Float64Array;
  private count = 0;
  /** Sums over the batch's cells of what may move their values. */
  private readonly errors = { rounding: 0, sensitivity: 0, printed: 0 };

  constructor(
    private readonly state: TraceState,
    private readonly updates: UpdateRule,
    private readonly tolerance: number,
  ) {
    this.tallies = [new PotentialTally(tolerance)];
    this.weights = new Weights(state, updates);
    this.faces = new FaceMemories(state, this.weights, tolerance);
    this.touched = new Int32Array(state.faces);
    this.before = new Float64Array(state.faces);
    this.budgets = new Float64Array(state.faces);
    for (let face = 0; face < state.faces; face++) this.total += this.faces.potentialAt(face);
    if (state.reach === 1 && !state.model.scheme.claims.monotoneFlux)
      this.tallies[0].lapse = 'a flux of reach 1 has coefficients only if it claims to be monotone';
  }

  /** ΣΦ after the last batch. Null once it is not judged. */
  get sum(): number | null {
    return this.tallies[0].lapse === null ? this.total : null;
  }

  /** After the update rule has judged the batch, and before it is applied. */
  prepare(timestamp: number): void {
    this.countStrays();
    if (this.sum === null) return;
    const { state, errors } = this;
    const { updated } = state;
    this.weights.integrate(timestamp);
    this.count = errors.rounding = errors.sensitivity = errors.printed = 0;
    for (let index = 0; index < updated.size; index++) {
      const j = updated.members[index];
      this.enter(j, timestamp);
      if (!updated.has(state.cellAt(j + 1))) this.enter(state.faceAt(j + 1), timestamp);
    }
    for (let index = 0; index < updated.size; index++) this.settle(updated.members[index], timestamp);
  }

  judge(time: number): void {
    if (this.sum === null) return;
    const { state, errors } = this;
    const [tally] = this.tallies;
    let [margin, size, blamed, worst] = [0, 0, 0, -Infinity];
    for (let index = 0; index < this.count; index++) {
      const face = this.touched[index];
      const after = this.faces.potentialAt(face);
      const fed = this.faces.fedAt(face);
      if (fed === undefined) {
        this.lapse('the form of an open end', `face ${face}`, time);
        return;
      }
      const rise = after - this.before[index] - fed;
      this.total += after - this.before[index];
      margin -= rise;
      size += 4 * (after + this.before[index] + fed) + Math.abs(margin);
      if (rise - this.budgets[index] <= worst) continue;
      worst = rise - this.budgets[index];
      blamed = face;
    }
    // A value enters two jumps.
    const rounding = 2 * errors.rounding + ε * size + this.count * UNDERFLOW;
    const cell = state.updated.has(state.cellAt(blamed)) ? blamed : state.cellAt(blamed - 1);
    tally.blame(blamed, margin);
    tally.observe(margin, rounding, 2 * errors.sensitivity, cell, time, 2 * errors.printed);
    if (this.updates.tally.firstViolation !== null)
      this.lapse('the update rule', `cell ${this.updates.tally.firstViolation.cell}`, time);
  }

  private countStrays(): void {
    const { updated, staged, fields } = this.state;
    const { change } = this.updates.firstField;
    let [moves, strays] = [0, 0];
    for (let index = 0; index < updated.size; index++) {
      const j = updated.members[index];
      const [moved, allowed] = [staged[0][j] - fields[0][j], this.allowanceOf(j, 2)];
      if (Math.abs(moved) + Math.abs(change[j]) > allowed) moves++;
      if (Math.abs(moved - change[j]) > allowed) strays++;
    }
    this.tallies[0].count(moves, strays);
  }

  private allowanceOf(j: number, roundings: number): number {
    const { firstField, rounding } = this.updates;
    return roundings * rounding[0][j] + firstField.printed[j] + this.tolerance * firstField.sensitivity[j];
  }

  private enter(face: number, timestamp: number): void {
    const { state } = this;
    this.touched[this.count] = face;
    this.before[this.count] = this.faces.potentialAt(face);
    this.budgets[this.count++] =
      this.transferOf(state.cellAt(face)) - this.transferOf(state.cellAt(face - 1));
    const failed = this.faces.advance(face, timestamp);
    if (failed !== undefined) this.lapse(failed, `face ${face}`, state.clock.seconds(timestamp));
  }

  /** T_j: the variation that an updating cell takes from its right face, less that from its left. */
  private transferOf(j: number): number {
    return this.state.updated.has(j) ? this.weights.right.taken[j] - this.weights.left.taken[j] : 0;
  }

  private settle(j: number, timestamp: number): void {
    const { updates, errors, faces } = this;
    const { sensitivity, printed } = updates.firstField;
    const rounding = updates.rounding[0][j];
    const unexplained = Math.abs(updates.changeOf(j) - this.weights.explained[j]);
    if (!(unexplained <= this.allowanceOf(j, FORM_ERRORS)))
      this.lapse('the incremental form', `cell ${j}`, this.state.clock.seconds(timestamp));
    errors.rounding += 2 * rounding + unexplained + faces.drift[j];
    errors.sensitivity += sensitivity[j];
    errors.printed += printed[j];
    faces.drift[j] = 0;
    this.weights.restart(j);
  }

  private lapse(hypothesis: string, place: string, time: number): void {
    this.tallies[0].lapse ??= `it rests on ${hypothesis}, which fails at ${place}, t = ${time}`;
  }
}
