import type { Stencil } from '../../spec/scheme.ts';
import {
  type Bool,
  int,
  isTerm,
  le,
  lt,
  type Num,
  Row,
  real,
  refuse,
  type Symbolic,
  type Term,
} from '../symbolic/index.ts';

/** The value of a field, in the cell at this offset from the one whose update is in question. */
export const valueAt = (offset: number, field = 0): Term => real(`u${field || ''}[${offset}]`);
export const sizeAt = (offset: number): Term => real(`dx[${offset}]`);

export const offsets = (from: number, to: number): number[] =>
  Array.from({ length: to - from + 1 }, (_, index) => from + index);

/** NaN unless the index is j with constants added and taken away. */
function offsetOf(index: unknown, j: Term): number {
  if (index === j) return 0;
  if (!isTerm(index) || index.signature !== null) return Number.NaN;
  const [a, b] = index.operands;
  if (index.operator === '+' && typeof a === 'number') return a + offsetOf(b, j);
  if (typeof b !== 'number' || !['+', '-'].includes(index.operator)) return Number.NaN;
  return offsetOf(a, j) + (index.operator === '+' ? b : -b);
}

/** The part of an array that a rule may read. Its index j is unknown, so the rule cannot favour any cell. */
export class Window extends Row {
  constructor(
    private readonly j: Term,
    private readonly first: number,
    private readonly values: readonly Num[],
  ) {
    super();
  }

  read(key: unknown): unknown {
    if (key !== 'subarray' && key !== 'slice') return this.values[this.placeOf(key)];
    return (from: unknown, to: unknown) => this.values.slice(this.placeOf(from), this.placeOf(to, 1));
  }

  write(_key: unknown, _value: unknown): void {
    refuse('a write to the cells');
  }

  protected placeOf(index: unknown, beyond = 0): number {
    if (typeof index === 'string') refuse(`"${index}" of a row of cells`);
    const offset = offsetOf(index, this.j);
    if (!Number.isInteger(offset)) refuse('an index that is not j plus a whole constant');
    const place = offset - this.first;
    if (place >= 0 && place < this.values.length + beyond) return place;
    return refuse(`a read of cell j ${offset < 0 ? '−' : '+'} ${Math.abs(offset)}, which is out of reach,`);
  }
}

/** What one call of a rule is shown. Calls share the cells' values and sizes, and nothing else. */
export interface View {
  readonly cells: Symbolic<Stencil>;
  readonly j: Term;
  readonly premises: readonly Bool[];
}

/** The cells from j + `from` to j + `to`, where j is at the offset `centre`. */
export function viewOf(call: string, fieldCount: number, centre: number, from: number, to: number): View {
  const j = int(`j of ${call}`);
  const places = offsets(centre + from, centre + to);
  const row = (at: (offset: number) => Num) => new Window(j, from, places.map(at)) as unknown as Num[];
  const ageAt = (offset: number): Term => real(`age[${offset}] of ${call}`);
  const span = real(`span of ${call}`);
  return {
    j,
    cells: {
      fields: offsets(0, fieldCount - 1).map((field) => row((offset) => valueAt(offset, field))),
      dx: row(sizeAt),
      z: row((offset) => real(`z[${offset}]`)),
      age: row(ageAt),
      span,
    },
    premises: [
      ...places.flatMap((offset) => [lt(0, sizeAt(offset)), le(0, ageAt(offset))]),
      // At an end whose data vary, a scheme with moments is asked for its flux at an instant.
      call === 'speed' || fieldCount > 1 ? le(0, span) : lt(0, span),
    ],
  };
}
