import { type Edge, geometryIndex, type Model, type OpenEnd, submeshCount, submeshSize } from '../../spec/model.ts';
import { blankFields, blankStencil, type Stencil } from '../../spec/scheme.ts';
import type { FaceFluxes, Interface, Side, Submesh } from '../../spec/submesh.ts';
import { secondsAt, type Tick } from '../../spec/time.ts';
import type { Physics } from '../protocol/physics.ts';
import type { CellStore, HasInteriorK } from './cell-store.ts';

/** Joins a scheme to the protocol: the store sweeps the inside of a submesh, and this handles its rims. */
export class SchemePhysics<Cells extends HasInteriorK> implements Physics<Cells, Edge> {
  private readonly reach: number;
  private readonly fieldCount: number;
  /** The neighbour's `reach` cells and twice as many own cells, in mesh order. */
  private readonly rim: Stencil;
  private readonly flux: Float64Array;
  private readonly source: Float64Array;
  /** The size and the bed of each cell of each rim, together so that a rim costs one cache miss. */
  private readonly geometry: Float64Array;

  constructor(
    private readonly model: Model,
    protected readonly store: CellStore<Cells>,
  ) {
    const { reach } = model.scheme;
    this.reach = reach;
    this.fieldCount = model.initial.length;
    this.rim = blankStencil(this.fieldCount, 3 * reach);
    [this.flux, this.source] = blankFields(2, this.fieldCount);
    this.geometry = new Float64Array(12 * reach * submeshCount(model));
    for (let rim = 0; rim < 2 * submeshCount(model); rim++) {
      const first = rim % 2 === 0 ? model.starts[rim >> 1] - reach : model.starts[(rim >> 1) + 1] - 2 * reach;
      for (let place = 0; place < 3 * reach; place++) {
        const j = geometryIndex(model, first + place);
        this.geometry[2 * (3 * reach * rim + place)] = model.dx[j];
        this.geometry[2 * (3 * reach * rim + place) + 1] = model.z[j];
      }
    }
  }

  initialCells(id: number): Cells {
    return this.store.initial(id);
  }

  step({ id, cells, tPrev, left, right }: Submesh<Cells, Edge>, to: Tick): Cells {
    return this.store.step(
      id,
      cells,
      (to - tPrev) * this.model.timeline.dtMin,
      left.meanFlux,
      right.meanFlux,
    );
  }

  interiorK(cells: Cells): number {
    return cells.interiorK;
  }

  boundaryK(submesh: Submesh<Cells, Edge>, neigh: Interface<Edge>): number {
    const { rim, reach } = this;
    this.loadRim(submesh, neigh);
    // A speed may not notice a ghost that is not a number; the run must.
    let k = neigh.id === null && neigh.u.some(Number.isNaN) ? Number.NaN : 0;
    for (let j = reach; j < 2 * reach; j++) k = Math.max(k, this.model.rule.speed(rim, j) * (1 / rim.dx[j]));
    return k;
  }

  boundaryFlux(submesh: Submesh<Cells, Edge>, neigh: Interface<Edge>, from: Tick, to: Tick): FaceFluxes {
    const { rim, reach, fieldCount, flux, source } = this;
    const { dtMin } = this.model.timeline;
    const onLeft = neigh.side === 'left';
    this.loadRim(submesh, neigh);
    for (let j = 0; j < 3 * reach; j++) {
      const tPrev = (onLeft ? j < reach : j >= 2 * reach) ? neigh.tPrev : submesh.tPrev;
      rim.age[j] = (from - tPrev + (to - from) / 2) * dtMin;
    }
    const faces = new Array<number>(2 * fieldCount * reach);
    for (let depth = 0; depth < reach; depth++) {
      this.model.rule.flux(rim, onLeft ? reach - 1 + depth : 2 * reach - 1 - depth, flux, source);
      for (let field = 0; field < fieldCount; field++) {
        faces[2 * fieldCount * depth + field] = flux[field];
        faces[2 * fieldCount * depth + fieldCount + field] = source[field];
      }
    }
    return faces;
  }

  edge(id: number, cells: Cells, side: Side): Edge {
    const { reach, fieldCount } = this;
    const { fields } = this.rim;
    this.store.copy(id, cells, side === 'left' ? 0 : submeshSize(this.model, id) - reach, reach, fields, 0);
    const edge = new Array<number>(reach * fieldCount);
    for (let depth = 0; depth < reach; depth++) {
      const place = side === 'left' ? depth : reach - 1 - depth;
      for (let field = 0; field < fieldCount; field++) edge[depth * fieldCount + field] = fields[field][place];
    }
    return edge;
  }

  ghost(id: number, cells: Cells, side: Side, tick: Tick): Edge {
    return this.end(side).ghost(this.edge(id, cells, side), secondsAt(this.model.timeline, tick));
  }

  ghostHoldsUntil(side: Side, tick: Tick): Tick {
    return this.end(side).holdsUntil(tick);
  }

  private end(side: Side): OpenEnd {
    if (this.model.ends === null) throw new Error('a ring has no ends');
    return this.model.ends[side];
  }

  private loadRim({ id, cells }: Submesh<Cells, Edge>, { side, u }: Interface<Edge>): void {
    const { reach, fieldCount, geometry } = this;
    const { dx, z, fields } = this.rim;
    const onLeft = side === 'left';
    const at = 6 * reach * (onLeft ? 2 * id : 2 * id + 1);
    for (let place = 0; place < 3 * reach; place++) {
      dx[place] = geometry[at + 2 * place];
      z[place] = geometry[at + 2 * place + 1];
    }
    const first = onLeft ? 0 : submeshSize(this.model, id) - 2 * reach;
    this.store.copy(id, cells, first, 2 * reach, fields, onLeft ? reach : 0);
    for (let depth = 0; depth < reach; depth++) {
      const place = onLeft ? reach - 1 - depth : 2 * reach + depth;
      for (let field = 0; field < fieldCount; field++) fields[field][place] = u[depth * fieldCount + field];
    }
  }
}
