import { type Model, submeshCount } from '../../spec/model.ts';
import type { Fields } from '../../spec/scheme.ts';
import type { FaceFluxes } from '../../spec/submesh.ts';
import { ArrayStore } from '../cells/array-store.ts';
import type { CellStore, HasInteriorK, StoreOptions } from '../cells/cell-store.ts';
import type { KernelChoice } from '../schemes/catalogue.ts';
import { Checkpoints } from './checkpoints.ts';
import { Kernel } from './kernel.ts';

/** Names the cells of a submesh after this many steps. */
interface Version {
  readonly version: number;
  readonly interiorK: number;
}

/** Gives cells that a kernel steps in place the look of immutable values. */
class KernelStore implements CellStore<Version> {
  private readonly kernel: Kernel;
  private readonly inMemory: Float64Array;
  private readonly checkpoints: Checkpoints[] = [];
  private readonly initials: Version[] = [];
  private readonly arrays: ArrayStore;

  constructor(
    private readonly model: Model,
    choice: KernelChoice,
    private readonly options: StoreOptions,
  ) {
    this.kernel = new Kernel(model, choice, options.owned);
    this.arrays = new ArrayStore(model);
    this.inMemory = new Float64Array(submeshCount(model));
    if (options.rollback)
      for (const id of options.owned) this.checkpoints[id] = new Checkpoints(this.kernel.records(id));
  }

  initial(id: number): Version {
    this.initials[id] ??= { version: 0, interiorK: this.arrays.initial(id).interiorK };
    return this.initials[id];
  }

  step(id: number, cells: Version, seconds: number, left: FaceFluxes, right: FaceFluxes): Version {
    this.bringBack(id, cells);
    if (this.options.rollback) this.checkpoints[id].log(cells.version, { seconds, left, right });
    this.inMemory[id]++;
    return {
      version: cells.version + 1,
      interiorK: this.kernel.sweep(id, this.options.cfl, seconds, left, right),
    };
  }

  value(id: number, cells: Version, field: number, j: number): number {
    // Of another worker's submesh, only the initial edge is ever asked for.
    if (!this.kernel.holds(id)) return this.model.initial[field][this.model.starts[id] + j];
    this.bringBack(id, cells);
    return this.kernel.value(id, field, j);
  }

  read(id: number, cells: Version): Fields {
    this.bringBack(id, cells);
    return this.kernel.read(id);
  }

  commit(id: number, cells: Version): void {
    this.checkpoints[id]?.forgetBefore(cells.version);
  }

  private bringBack(id: number, { version }: Version): void {
    if (this.inMemory[id] === version) return;
    for (const { seconds, left, right } of this.checkpoints[id].rewind(version))
      this.kernel.sweep(id, false, seconds, left, right);
    this.inMemory[id] = version;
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
