import { type Equations, LARGEST } from '../equations.ts';
import { between } from '../graph/bounds.ts';
import { boundsOf, type Term } from '../graph/term.ts';
import type { Column, Stage } from '../schedule.ts';
import { extremum } from './extremum.ts';
import { type Block, blockOf, FunctionWriter, type Tables } from './function-writer.ts';
import { BYTES, LAP, type Layout } from './layout.ts';
import {
  type Code,
  doWhile,
  F64,
  f64,
  get,
  I32,
  i32,
  pair,
  select,
  set,
  V128,
  type WasmFunction,
  when,
} from './wasm.ts';

/** What a sweep returns in place of K if a cell has passed LARGEST, or is NaN. */
export const OUT_OF_BOUNDS = -1;

/** The parameters: where the submesh starts in a column and how long it is, both in bytes, and the step. */
const [AT, LENGTH, SECONDS] = [0, 1, 2];

const bytes = (cells: number): Code => i32.of(BYTES * cells);
const advance = (local: number): Code => set(local, i32.add(get(local), bytes(2)));

/** A sum or a maximum over the cells of a stage. The newest pair is held back, as its second lane may be spare. */
interface Tally {
  readonly total: number;
  readonly newest: number;
}

/** One loop over a submesh, two cells at a time, in which every stage runs at its own distance behind the front. */
export class SweepWriter {
  private readonly writer: FunctionWriter;
  /** How far the front has come, in the submesh and in the present lap of the passing columns. */
  private readonly done: number;
  private readonly inLap: number;

  constructor(
    private readonly layout: Layout,
    tables: Tables,
  ) {
    this.writer = new FunctionWriter(
      tables,
      [I32, I32, F64],
      ({ input }) => input && pair.splat(get(SECONDS)),
    );
    [this.done, this.inLap] = [this.writer.local(I32), this.writer.local(I32)];
  }

  /** Runs one stage by itself. */
  alone(stage: Stage): WasmFunction {
    const round = [this.blockFor(stage, 0).code, advance(AT), advance(this.done)];
    return this.writer.finished([], doWhile(round, i32.below(get(this.done), get(LENGTH))));
  }

  /** Steps the submesh in place, and returns its interior K. */
  sweep({ reach, next, k }: Equations): WasmFunction {
    const { writer, layout, done, inLap } = this;
    const { faces, update, speeds } = layout.schedule;
    const [size, largestK] = [0, 1].map(
      (): Tally => ({ total: writer.local(V128), newest: writer.local(V128) }),
    );
    const round = [...layout.delays].map(([stage, delay]) => {
      const block = this.blockFor(stage, delay);
      if (stage === update) this.addSquares(size, next, block);
      if (stage === speeds.at(-1)) this.raise(largestK, k, block);
      const progress = i32.sub(get(done), bytes(delay));
      const count = i32.sub(get(LENGTH), bytes(stage.from + stage.short));
      const work = when(i32.below(progress, count), block.code);
      if (stage !== faces.at(-1)) return work;
      const isJustOver = i32.eq(progress, i32.and(i32.add(count, bytes(1)), bytes(-2)));
      return [work, when(isJustOver, this.givenFaces(reach, 'right'))];
    });
    const end = i32.add(get(LENGTH), bytes(Math.max(...layout.delays.values())));
    const onward = [[AT, done, inLap].map(advance), when(i32.eq(get(inLap), bytes(LAP)), this.newLap())];
    const isInBounds = f64.le(this.result(size, f64.add), f64.of(LARGEST * LARGEST * 0.99));
    return writer.finished(
      [F64],
      [
        this.givenFaces(reach, 'left'),
        doWhile([round, onward], i32.below(get(done), end)),
        select(isInBounds, this.result(largestK, f64.max), f64.of(OUT_OF_BOUNDS)),
      ],
    );
  }

  private blockFor({ from, reads, stores }: Stage, delay: number): Block {
    const place = (column: Column, shift: number): [Code, number] => [
      get(column.isPassing ? this.inLap : AT),
      BYTES * (this.layout.originOf(column) + from - delay + shift),
    ];
    const block = blockOf((node) => {
      const column = reads.get(node.shape);
      return column && pair.load(...place(column, node.first - column.node.first));
    });
    // All is read before anything is written.
    const values = stores.map(([, term]) => this.writer.codeOf(term, block));
    block.code.push(stores.map(([column], index) => pair.store(...place(column, 0), values[index])));
    return block;
  }

  private addSquares({ total, newest }: Tally, terms: readonly Term[], block: Block): void {
    const squares = terms
      .map((term) => this.writer.codeOf(term, block))
      .map((value) => pair.mul(value, value));
    block.code.push(
      set(total, pair.add(get(total), get(newest))),
      set(
        newest,
        squares.reduce((a, b) => pair.add(a, b)),
      ),
    );
  }

  private raise({ total, newest }: Tally, term: Term, block: Block): void {
    const value = this.writer.codeOf(term, block);
    const bounds = between(-Infinity, Infinity, boundsOf(term).mayBeNaN);
    const [a, b] = [total, newest].map((local) => ({ code: get(local), bounds }));
    const larger = extremum('max', a, b, false, (code) => this.writer.hold(block, code));
    block.code.push(set(total, larger), set(newest, value));
  }

  /** Both tallies are over as many cells as the submesh has, less an even number, and start from 0. */
  private result({ total, newest }: Tally, combine: (a: Code, b: Code) => Code): Code {
    const last = select(i32.and(get(LENGTH), bytes(1)), f64.of(0), pair.lane(get(newest), 1));
    const parts = [pair.lane(get(total), 0), pair.lane(get(total), 1), pair.lane(get(newest), 0), last];
    return parts.reduce((a, b) => combine(a, b), f64.of(0));
  }

  private givenFaces(reach: number, side: 'left' | 'right'): Code {
    const { layout, inLap, done } = this;
    const { transfers } = layout.schedule;
    const end = side === 'left' ? i32.of(0) : i32.add(get(inLap), i32.sub(get(LENGTH), get(done)));
    return Array.from({ length: reach }, (_, depth) =>
      transfers.map((column, index) => {
        const [row, face] = side === 'left' ? [depth, depth - 1] : [reach + depth, -1 - depth];
        const given = f64.load(i32.of(0), BYTES * (transfers.length * row + index));
        // `end` may be negative, which an address with an offset may not.
        return f64.store(i32.add(end, bytes(layout.originOf(column) + face)), 0, given);
      }),
    );
  }

  /** Moves what is still needed of the passing columns back by a lap. */
  private newLap(): Code {
    const { layout, inLap } = this;
    const moves = layout.passing.map((column) => {
      const start = BYTES * (layout.originOf(column) - layout.margin);
      return pair.store(get(inLap), start, pair.load(get(inLap), start + BYTES * LAP));
    });
    const rewind = set(inLap, i32.of(0));
    return [
      rewind,
      doWhile([moves, advance(inLap)], i32.below(get(inLap), bytes(2 * layout.margin))),
      rewind,
    ];
  }
}
