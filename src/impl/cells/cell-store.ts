import type { Fields } from '../../spec/scheme.ts';
import type { FaceFluxes } from '../../spec/submesh.ts';

export interface HasInteriorK {
  readonly interiorK: number;
}

/** Where the cells of each submesh live and how they are swept. A `Cells` value never changes its meaning. */
export interface CellStore<Cells extends HasInteriorK> {
  initial(id: number): Cells;
  step(id: number, cells: Cells, seconds: number, left: FaceFluxes, right: FaceFluxes): Cells;
  value(id: number, cells: Cells, field: number, j: number): number;
  /** Arrays that the caller may keep but not change. */
  read(id: number, cells: Cells): Fields;
  /** A promise that no older value of this submesh will be used again. */
  commit(id: number, cells: Cells): void;
}
