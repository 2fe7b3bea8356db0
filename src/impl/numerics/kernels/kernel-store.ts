import {
  type Edge,
  geometryIndex,
  type Model,
  submeshCount,
  submeshSize,
  submeshView,
} from '../../../spec/model.ts';
import type { Fields } from '../../../spec/scheme.ts';
import type { FaceFluxes, Side } from '../../../spec/submesh.ts';
import { type ArrayCells, ArrayStore } from '../cells/array-store.ts';
import type { CellStore, StoreOptions } from '../cells/cell-store.ts';
import { BYTES, roomFor } from './code/layout.ts';
import type { Rim } from './code/rim.ts';
import { OUT_OF_BOUNDS } from './code/sweep.ts';
import { geometryOf, LARGEST } from './equations.ts';
import type { Input } from './graph/term.ts';
import type { Kernel } from './kernel.ts';

/** The values are in the kernel's memory, unless they are `plain`: initial ones, and those beyond its bounds. */
export interface KernelCells {
  readonly interiorK: number;
  readonly plain: ArrayCells | undefined;
}

const plainly = (plain: ArrayCells): KernelCells => ({ interiorK: plain.interiorK, plain });

function isInBounds(values: Float64Array): boolean {
  for (let j = 0; j < values.length; j++) if (!(Math.abs(values[j]) <= LARGEST)) return false;
  return true;
}

/** Cells that a kernel steps in place, so that only the newest value of each submesh can be used. */
export class KernelStore implements CellStore<KernelCells> {
  private readonly arrays: ArrayStore;
  private readonly initials: KernelCells[] = [];
  /** For each submesh, its first and its last index in the columns. */
  private readonly firsts: Int32Array;
  private readonly lasts: Int32Array;
  /** Where the column of each field begins. */
  private readonly origins: readonly number[];
  private readonly left: Rim;
  private readonly right: Rim;
  /** The length of a row in the rims' tables. */
  private readonly width: number;

  constructor(
    private readonly model: Model,
    private readonly kernel: Kernel,
    private readonly options: StoreOptions,
  ) {
    const { layout, memory, rims } = kernel;
    this.arrays = new ArrayStore(model, options.cfl);
    this.origins = layout.schedule.fields.map((column) => layout.originOf(column));
    this.firsts = new Int32Array(submeshCount(model));
    this.lasts = new Int32Array(submeshCount(model));
    this.width = Math.max(...rims.map(({ fixed }) => fixed.length));
    const tables = rims.map(() => new Float64Array(this.width * submeshCount(model)));
    [this.left, this.right] = rims.map((rim, side) => rim.bind(memory, tables[side]));
    let used = 0;
    for (const id of options.owned) {
      this.firsts[id] = used;
      this.lasts[id] = used + submeshSize(model, id) - 1;
      used += roomFor(submeshSize(model, id));
      this.loadGeometry(id, tables);
    }
  }

  initial(id: number): KernelCells {
    this.initials[id] ??= plainly(this.arrays.initial(id));
    return this.initials[id];
  }

  step(
    id: number,
    { plain }: KernelCells,
    seconds: number,
    left: FaceFluxes,
    right: FaceFluxes,
  ): KernelCells {
    if (plain !== undefined && !this.load(id, plain.fields))
      return plainly(this.arrays.step(id, plain, seconds, left, right));
    const { kernel, firsts } = this;
    const { memory } = kernel;
    const count = this.model.initial.length;
    const given = left.length;
    for (let face = 0; face < given; face += 2 * count) {
      for (let flux = face; flux < face + count; flux++) {
        memory[flux] = left[flux] - left[flux + count];
        memory[flux + count] = left[flux] + left[flux + count];
        memory[given + flux] = right[flux] - right[flux + count];
        memory[given + flux + count] = right[flux] + right[flux + count];
      }
    }
    const interiorK = kernel.sweep(BYTES * firsts[id], BYTES * (this.lasts[id] + 1 - firsts[id]), seconds);
    if (interiorK !== OUT_OF_BOUNDS) return { interiorK, plain: undefined };
    const fields = this.copyOfFields(id);
    return plainly(this.options.cfl ? this.arrays.withInteriorK(id, fields) : { fields, interiorK: 0 });
  }

  edge(id: number, { plain }: KernelCells, side: Side): Edge {
    if (plain !== undefined) return this.arrays.edge(id, plain, side);
    return side === 'left' ? this.left.edge(this.firsts[id]) : this.right.edge(this.lasts[id]);
  }

  boundaryK(id: number, { plain }: KernelCells, side: Side, outer: Edge): number {
    if (plain !== undefined) return this.arrays.boundaryK(id, plain, side, outer);
    const row = this.width * id;
    return side === 'left'
      ? this.left.k(this.firsts[id], row, outer)
      : this.right.k(this.lasts[id], row, outer);
  }

  boundaryFlux(
    id: number,
    { plain }: KernelCells,
    side: Side,
    outer: Edge,
    age: number,
    outerAge: number,
    span: number,
  ): FaceFluxes {
    if (plain !== undefined) return this.arrays.boundaryFlux(id, plain, side, outer, age, outerAge, span);
    const row = this.width * id;
    return side === 'left'
      ? this.left.faces(this.firsts[id], row, outer, age, outerAge, span)
      : this.right.faces(this.lasts[id], row, outer, age, outerAge, span);
  }

  read(id: number, { plain }: KernelCells): Fields {
    return plain?.fields ?? this.copyOfFields(id);
  }

  save(id: number, spare: Float64Array | undefined): Float64Array {
    const size = submeshSize(this.model, id);
    const saved = spare ?? new Float64Array(size * this.model.initial.length);
    for (let field = 0; field < this.model.initial.length; field++)
      saved.set(this.view(id, field), size * field);
    return saved;
  }

  restore(id: number, saved: Float64Array): void {
    const size = submeshSize(this.model, id);
    this.put(
      id,
      this.model.initial.map((_, field) => saved.subarray(size * field, size * (field + 1))),
    );
  }

  private view(id: number, field: number): Float64Array {
    const origin = this.origins[field];
    return this.kernel.memory.subarray(origin + this.firsts[id], origin + this.lasts[id] + 1);
  }

  private copyOfFields(id: number): Fields {
    return this.model.initial.map((_, field) => this.view(id, field).slice());
  }

  /** Puts the fields in the kernel's memory, if it can step them. */
  private load(id: number, fields: Fields): boolean {
    const fits = fields.every(isInBounds);
    if (fits) this.put(id, fields);
    return fits;
  }

  private put(id: number, fields: Fields): void {
    for (const [field, values] of fields.entries()) this.view(id, field).set(values);
    this.kernel.derive(BYTES * this.firsts[id], BYTES * fields[0].length);
  }

  private loadGeometry(id: number, tables: readonly Float64Array[]): void {
    const { model } = this;
    const { equations, layout, memory, rims, fix } = this.kernel;
    submeshView(
      model,
      equations.geometry.map((input) => geometryOf(model, input)),
      id,
    ).forEach((values, index) => {
      memory.set(values, layout.originOf(layout.schedule.geometry[index]) + this.firsts[id]);
    });
    fix(BYTES * this.firsts[id], BYTES * submeshSize(model, id));
    [model.starts[id], model.starts[id + 1] - 1].forEach((end, side) => {
      const valueAt = (input: Input, cell: number): number =>
        geometryOf(model, input)[geometryIndex(model, end + cell)];
      tables[side].set(equations.graph.substituted(rims[side].fixed, valueAt) as number[], this.width * id);
    });
  }
}
