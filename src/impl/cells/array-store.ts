import { type Model, submeshCount, submeshView } from '../../spec/model.ts';
import { blankFields, type Fields, type Stencil } from '../../spec/scheme.ts';
import type { FaceFluxes } from '../../spec/submesh.ts';
import type { CellStore } from './cell-store.ts';

export interface ArrayCells {
  readonly fields: Fields;
  readonly interiorK: number;
}

/** Any scheme on plain typed arrays. Its order of operations is the one that the kernels reproduce. */
export class ArrayStore implements CellStore<ArrayCells> {
  private readonly geometry: readonly Omit<Stencil, 'fields'>[];
  private readonly flux: Float64Array;
  private readonly source: Float64Array;
  /** What enters the next cell through its left face. */
  private readonly entering: Float64Array;

  constructor(
    private readonly model: Model,
    private readonly cfl = true,
  ) {
    const ages = new Float64Array(model.dx.length);
    this.geometry = Array.from({ length: submeshCount(model) }, (_, id) => {
      const [dx, z, age] = submeshView(model, [model.dx, model.z, ages], id);
      return { dx, z, age };
    });
    [this.flux, this.source, this.entering] = blankFields(3, model.initial.length);
  }

  initial(id: number): ArrayCells {
    return this.withInteriorK(id, submeshView(this.model, this.model.initial, id));
  }

  step(id: number, cells: ArrayCells, seconds: number, left: FaceFluxes, right: FaceFluxes): ArrayCells {
    const { flux, source, entering } = this;
    const { rule, scheme } = this.model;
    const stencil = this.stencil(id, cells.fields);
    const size = stencil.dx.length;
    const next = blankFields(flux.length, size);
    stencil.age.fill(seconds / 2);

    // Face i lies between cells i − 1 and i.
    for (let face = 0; face <= size; face++) {
      if (face < scheme.reach) this.unpack(left, face);
      else if (size - face < scheme.reach) this.unpack(right, size - face);
      else rule.flux(stencil, face - 1, flux, source);

      for (let field = 0; field < flux.length; field++) {
        if (face > 0) {
          const ratio = seconds * (1 / stencil.dx[face - 1]);
          const net = entering[field] - (flux[field] - source[field]);
          next[field][face - 1] = cells.fields[field][face - 1] + ratio * net;
        }
        entering[field] = flux[field] + source[field];
      }
    }
    if (rule.settle) for (let j = 0; j < size; j++) rule.settle(next, j);
    return this.cfl ? this.withInteriorK(id, next) : { fields: next, interiorK: 0 };
  }

  copy(_id: number, cells: ArrayCells, first: number, count: number, into: Fields, at: number): void {
    for (let field = 0; field < into.length; field++) {
      const from = cells.fields[field];
      const to = into[field];
      for (let offset = 0; offset < count; offset++) to[at + offset] = from[first + offset];
    }
  }

  read(_id: number, cells: ArrayCells): Fields {
    return cells.fields;
  }

  private unpack(faces: FaceFluxes, depth: number): void {
    const count = this.flux.length;
    for (let field = 0; field < count; field++) {
      this.flux[field] = faces[2 * count * depth + field];
      this.source[field] = faces[2 * count * depth + count + field];
    }
  }

  private stencil(id: number, fields: Fields): Stencil {
    const { dx, z, age } = this.geometry[id];
    return { fields, dx, z, age };
  }

  withInteriorK(id: number, fields: Fields): ArrayCells {
    const { rule, scheme } = this.model;
    const stencil = this.stencil(id, fields);
    let interiorK = 0;
    for (let j = scheme.reach; j < stencil.dx.length - scheme.reach; j++) {
      interiorK = Math.max(interiorK, rule.speed(stencil, j) * (1 / stencil.dx[j]));
    }
    // A speed need not depend on the values, so it cannot be trusted to pass on one that is not finite.
    for (const field of fields) {
      for (let j = 0; j < field.length; j++) if (!Number.isFinite(field[j])) interiorK = Number.NaN;
    }
    return { fields, interiorK };
  }
}
