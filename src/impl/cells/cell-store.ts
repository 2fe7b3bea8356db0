import type { Fields } from '../../spec/scheme.ts';
import type { FaceFluxes } from '../../spec/submesh.ts';

export interface HasInteriorK {
  readonly interiorK: number;
}

export interface StoreOptions {
  /** The submeshes that will be stepped. */
  readonly owned: readonly number[];
  /** Whether values older than the newest will be used. */
  readonly rollback: boolean;
  /** Whether steps compute the interior K. */
  readonly cfl: boolean;
}

/**
 * Where the cells of each submesh live and how they are swept. A `Cells` value never changes its meaning,
 * but using an old one may end the life of those made after it.
 */
export interface CellStore<Cells extends HasInteriorK> {
  initial(id: number): Cells;
  step(id: number, cells: Cells, seconds: number, left: FaceFluxes, right: FaceFluxes): Cells;
  value(id: number, cells: Cells, field: number, j: number): number;
  /** Arrays that the caller may keep but not change. */
  read(id: number, cells: Cells): Fields;
  /** A promise that no older value of this submesh will be used again. */
  commit(id: number, cells: Cells): void;
}
