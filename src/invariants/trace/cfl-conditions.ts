import { blankFields } from '../../spec/scheme.ts';
import { CFL_ERROR, ε } from '../rounding.ts';
import { printScale, Tally } from './tally.ts';
import type { TraceState } from './trace-state.ts';

/** How printed or rounded timestamps move a sum of rates times spans that end at `time`. */
function perTimeError(state: TraceState, rate: number): number {
  return state.clock.exact ? 0 : 2 * rate;
}

/** How far the errors of a file's numbers can move a sum near 1 of the rates of cell j times spans. */
function printedError(
  { errors, padded, reach }: TraceState,
  j: number,
  perTime: number,
  time: number,
): number {
  if (errors === undefined) return 0;
  const u = padded.fields[0];
  const size = Math.max(Math.abs(u[j + reach - 1]), Math.abs(u[j + reach]), Math.abs(u[j + reach + 1]));
  return perTime * errors.time(time) + (size > 0 ? (4 * errors.value(size)) / size : 0);
}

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
