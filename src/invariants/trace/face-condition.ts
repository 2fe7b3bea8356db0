import { CFL_ERROR, ε } from '../rounding.ts';
import { perTimeError, printedError } from './cfl-errors.ts';
import { printScale, Tally } from './tally.ts';
import type { TraceState } from './trace-state.ts';

/** A term of (cfl-tvd) is three numbers: the part already known, and D_j and −C_{j+1} until their cells update. */
const TERM = 3;
const [LEFT_CELL, RIGHT_CELL] = [1, 2];

/**
 * Hypothesis of the TVD theorem, (cfl-tvd): 1 + (⌈t⌉_{j+1} − s) C_{j+1}(t) − (⌈t⌉_j − s) D_j(t) ≥ 0 at all t.
 * ⌈t⌉ lies in the future, so each face keeps its open terms, less those that another term dominates.
 */
export class FaceCondition {
  readonly tally: Tally;
  private readonly terms: number[][];
  private readonly lengths: Int32Array;

  constructor(
    private readonly state: TraceState,
    private readonly tSync: Float64Array,
    tolerance: number,
  ) {
    this.tally = new Tally('cfl-tvd', 'hypothesis', true, tolerance);
    this.terms = Array.from({ length: state.faces }, () => []);
    this.lengths = new Int32Array(state.faces);
    for (let face = 0; face < state.faces; face++) this.open(face);
  }

  /** Before the batch is applied. */
  judge(timestamp: number): void {
    const { updated, clock } = this.state;
    const time = clock.seconds(timestamp);
    for (let index = 0; index < updated.size; index++) {
      const j = updated.members[index];
      this.close(j, RIGHT_CELL, j, timestamp, time);
      this.close(this.state.faceAt(j + 1), LEFT_CELL, j, timestamp, time);
    }
  }

  /** After the batch is applied. */
  reopen(): void {
    const { nearCells } = this.state;
    for (let index = 0; index < nearCells.size; index++) {
      const j = nearCells.members[index];
      this.open(j);
      if (j + 1 === this.state.cells || !nearCells.has(j + 1)) this.open(this.state.faceAt(j + 1));
    }
  }

  private open(face: number): void {
    const { c, d } = this.state;
    const [left, right] = [this.state.cellAt(face - 1), this.state.cellAt(face)];
    this.lengths[face] = keep(
      this.terms[face],
      this.lengths[face],
      0,
      left < 0 ? 0 : d[left],
      right < 0 ? 0 : c[right],
    );
  }

  private close(face: number, slot: number, j: number, timestamp: number, time: number): void {
    const terms = this.terms[face];
    const seconds = (timestamp - this.tSync[face]) * this.state.clock.unit;
    const perTime = perTimeError(this.state, 1 / seconds);
    let kept = 0;
    for (let at = 0; at < this.lengths[face]; at += TERM) {
      const known = terms[at] + terms[at + slot] * seconds;
      terms[at + slot] = 0;
      if (known <= 1) this.tally.observe(1 - known, 0, 0, j, time);
      else this.observeExcess(1 - known, face, j, perTime, time);
      if (terms[at + 1] + terms[at + 2] > 0) kept = keep(terms, kept, known, terms[at + 1], terms[at + 2]);
    }
    this.lengths[face] = kept;
  }

  private observeExcess(margin: number, face: number, j: number, perTime: number, time: number): void {
    const { state } = this;
    const ofSizes = Math.max(state.sizeError(state.cellAt(face - 1)), state.sizeError(state.cellAt(face)));
    const rounding = CFL_ERROR + ε * (2 + perTime * time + ofSizes);
    const printed = printedError(state, j, perTime, time);
    this.tally.observe(margin, rounding, 1 + perTime * printScale(time), j, time, printed);
  }
}

/** Appends a term unless the last one dominates it, first dropping those it dominates. Returns the length. */
function keep(terms: number[], length: number, known: number, d: number, c: number): number {
  let end = length;
  while (end > 0 && terms[end - 3] <= known && terms[end - 2] <= d && terms[end - 1] <= c) end -= TERM;
  if (end > 0 && terms[end - 3] >= known && terms[end - 2] >= d && terms[end - 1] >= c) return end;
  terms[end] = known;
  terms[end + 1] = d;
  terms[end + 2] = c;
  return end + TERM;
}
