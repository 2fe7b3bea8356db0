import type { Edge, Model } from '../../../spec/model.ts';
import type { Fields } from '../../../spec/scheme.ts';
import type { FaceFluxes, Side } from '../../../spec/submesh.ts';
import { type ArrayCells, ArrayStore } from '../cells/array-store.ts';
import type { CellStore, HasInteriorK, StoreOptions } from '../cells/cell-store.ts';
import type { KernelChoice } from '../schemes/catalogue.ts';
import { Kernel } from './kernel.ts';

/** The values are in the kernel's memory, but for initial ones: those of any submesh may be asked for. */
interface KernelCells {
  readonly interiorK: number;
  readonly initial: ArrayCells | undefined;
}

/** Cells that a kernel steps in place, so that only the newest value of each submesh can be used. */
class KernelStore implements CellStore<KernelCells> {
  private readonly kernel: Kernel;
  private readonly arrays: ArrayStore;
  private readonly initials: KernelCells[] = [];

  constructor(
    model: Model,
    choice: KernelChoice,
    private readonly options: StoreOptions,
  ) {
    this.kernel = new Kernel(model, choice, options.owned);
    this.arrays = new ArrayStore(model);
  }

  initial(id: number): KernelCells {
    if (this.initials[id] === undefined) {
      const initial = this.arrays.initial(id);
      this.initials[id] = { interiorK: initial.interiorK, initial };
    }
    return this.initials[id];
  }

  step(id: number, _cells: KernelCells, seconds: number, left: FaceFluxes, right: FaceFluxes): KernelCells {
    return { interiorK: this.kernel.sweep(id, this.options.cfl, seconds, left, right), initial: undefined };
  }

  edge(id: number, { initial }: KernelCells, side: Side): Edge {
    return initial ? this.arrays.edge(id, initial, side) : this.kernel.edge(id, side);
  }

  boundaryK(id: number, _cells: KernelCells, side: Side, outer: Edge): number {
    return this.kernel.boundaryK(id, side, outer);
  }

  boundaryFlux(id: number, _cells: KernelCells, side: Side, outer: Edge): FaceFluxes {
    return this.kernel.boundaryFlux(id, side, outer);
  }

  read(id: number): Fields {
    return this.kernel.read(id);
  }

  save(id: number, spare: Float64Array | undefined): Float64Array {
    const records = this.kernel.records(id);
    spare?.set(records);
    return spare ?? records.slice();
  }

  restore(id: number, saved: Float64Array): void {
    this.kernel.records(id).set(saved);
  }
}

/** The SIMD kernel where the scheme has one, else plain typed arrays. */
export function fastestStore(
  model: Model,
  kernel: KernelChoice | undefined,
  options: StoreOptions,
): CellStore<HasInteriorK> {
  return kernel === undefined ? new ArrayStore(model, options.cfl) : new KernelStore(model, kernel, options);
}
