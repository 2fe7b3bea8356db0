import { type ScalarScheme, usesAverages } from '../../spec/scheme.ts';
import { ANY_FLUX, ANY_LAW, type Law } from '../lemmas/symbols.ts';
import {
  type Bool,
  execute,
  isNum,
  lt,
  max,
  min,
  type Num,
  ordered,
  real,
  refuse,
  type Symbolic,
  type Term,
  writable,
} from '../symbolic/index.ts';
import { write } from '../symbolic/paths/heap.ts';
import { withScratchUnknown } from './scratch.ts';
import { offsets, valueAt, viewOf, Window } from './window.ts';

/** The least and the greatest of the data. Every mean is between them, by induction on the updates. */
export const RANGE: readonly [Term, Term] = [real('least'), real('greatest')];

export interface Face {
  readonly flux: Num;
  readonly source: Num;
}

/** What a rule does to the field u of one cell, for any law and any numerical flux. */
export interface RunRule {
  readonly reach: number;
  /** What its maximum principle keeps: the whole range if it starts from averages, else the values so far. */
  readonly bounds: readonly [lo: Num, hi: Num];
  readonly left: Face;
  readonly right: Face;
  /** K Δx */
  readonly speed: Num;
  /** Whether `volume` and `settle` leave u as it is. */
  readonly keepsMean: boolean;
  readonly premises: readonly Bool[];
  readonly isDefined: Bool;
}

const SOME_LAW: Law = {
  ...ANY_LAW,
  noise: real('noise'),
  get turningPoints(): never {
    return refuse('a rule that reads the turning points of its law');
  },
};

/** One field of the cell that `settle` is given. */
class Slot extends Window {
  constructor(
    j: Term,
    private readonly cell: Num[],
    private readonly field: number,
  ) {
    super(j, 0, [0]);
  }

  override read(key: unknown): unknown {
    return this.cell[this.field + this.placeOf(key)];
  }

  override write(key: unknown, value: unknown): void {
    write(this.cell, `${this.field + this.placeOf(key)}`, value);
  }
}

const numbersIn = (values: readonly unknown[]): Num[] =>
  values.map((value) => (isNum(value) ? value : refuse('a rule whose result is no number')));

/** The two faces of a cell are integrated over different spans, so each call has its own ages. */
export function runRule(scheme: Symbolic<ScalarScheme>, isConvex: boolean): RunRule {
  const shape = scheme as unknown as ScalarScheme;
  const { reach, moments = 0 } = shape;
  const fieldCount = 1 + moments;
  const length = real('length');
  const views = {
    left: viewOf('the left flux', fieldCount, -1, 1 - reach, reach),
    right: viewOf('the right flux', fieldCount, 0, 1 - reach, reach),
    speed: viewOf('speed', fieldCount, 0, -reach, reach),
    volume: viewOf('volume', fieldCount, 0, 0, 0),
  };
  const unknowns = (name: string): Num[] =>
    writable(offsets(0, fieldCount - 1).map((field) => real(`${name} ${field}`)));

  const { value, isDefined } = execute(() => {
    const rule = scheme.rule(SOME_LAW, ANY_FLUX, RANGE, { length, isConvex });
    if (rule.reflect || rule.impose) refuse('a rule that makes its own ghost cells');
    const faceOf = ({ cells, j }: typeof views.left): Num[] => {
      // The solver does not clear these between calls: a rule writes `flux` always, and `source` always or never.
      const [flux, source] = ['flux', 'source'].map((name) => unknowns(`left over ${name} at ${j.operator}`));
      const [unwritten] = source;
      rule.flux(cells, j, flux, source);
      return [flux[0], source[0] === unwritten ? 0 : source[0]];
    };
    const { cells, j } = views.volume;
    const meanAfter = (change: (state: Num[]) => void): Num[] => {
      const state = unknowns('state');
      change(state);
      return [state[0]];
    };
    const slots = (state: Num[]) => state.map((_, field) => new Slot(j, state, field)) as unknown as Num[][];
    return withScratchUnknown([
      () => faceOf(views.left),
      () => faceOf(views.right),
      () => [rule.speed(views.speed.cells, views.speed.j)],
      () => meanAfter((state) => rule.volume?.(cells, j, state)),
      () => meanAfter((state) => rule.settle?.(slots(state), j)),
    ]).flatMap(numbersIn);
  });

  const [leftFlux, leftSource, rightFlux, rightSource, speed, ...means] = value;
  const stencil = offsets(-reach, reach).map((offset) => valueAt(offset));
  return {
    reach,
    bounds: usesAverages(shape) ? RANGE : [min(...stencil), max(...stencil)],
    left: { flux: leftFlux, source: leftSource },
    right: { flux: rightFlux, source: rightSource },
    speed,
    keepsMean: means.every((mean) => mean === real('state 0')),
    premises: [
      lt(0, length),
      ...Object.values(views).flatMap(({ premises }) => premises),
      ...stencil.map((u) => ordered(RANGE[0], u, RANGE[1])),
    ],
    isDefined,
  };
}
