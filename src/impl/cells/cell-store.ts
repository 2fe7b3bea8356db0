import type { Fields } from '../../spec/scheme.ts';
import type { FaceFluxes } from '../../spec/submesh.ts';

export interface HasInteriorK {
  readonly interiorK: number;
}

export interface StoreOptions {
  /** The submeshes that will be stepped. */
  readonly owned: readonly number[];
  /** Whether steps compute the interior K. */
  readonly cfl: boolean;
}

/** Where the cells of each submesh live and how they are swept. */
export interface CellStore<Cells extends HasInteriorK> {
  initial(id: number): Cells;
  step(id: number, cells: Cells, seconds: number, left: FaceFluxes, right: FaceFluxes): Cells;
  /** Writes `count` cells from `first` on into `into`, from `at` on. */
  copy(id: number, cells: Cells, first: number, count: number, into: Fields, at: number): void;
  /** Arrays that the caller may keep but not change. */
  read(id: number, cells: Cells): Fields;
  /** A store that steps in place has these two. An older `Cells` value is good again once its copy is restored. */
  save?(id: number, spare: Float64Array | undefined): Float64Array;
  restore?(id: number, saved: Float64Array): void;
}
