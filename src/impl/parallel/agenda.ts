import type { Tick } from '../../spec/time.ts';
import type { HasInteriorK } from '../cells/cell-store.ts';
import { IndexedHeap } from '../reference/indexed-heap.ts';
import type { LogicalProcess } from './logical-process.ts';

/**
 * Chooses which of a worker's submeshes runs next. Time is cut into bands, and each band is worked off from
 * left to right as a slanted front, so that a submesh takes several steps while it is in the cache. The choice
 * affects speed and rollbacks, never the trace.
 */
export class Agenda<Cells extends HasInteriorK> {
  /** The height of a band; 0 for the strict order of time. After a change, every submesh must be filed again. */
  band: Tick = 0;
  private readonly heap: IndexedHeap;
  /** Of each submesh's next event; Infinity while it is held, or another worker's. */
  private readonly ticks: Float64Array;

  /** `processes` has a hole for each submesh of another worker. */
  constructor(
    private readonly processes: readonly LogicalProcess<Cells>[],
    count: number,
  ) {
    this.heap = new IndexedHeap(count);
    this.ticks = new Float64Array(count).fill(Infinity);
  }

  file({ id, nextTick, nextRank }: LogicalProcess<Cells>, isHeld: boolean): void {
    const tick = isHeld ? Infinity : nextTick;
    this.ticks[id] = tick;
    if (this.band === 0) this.heap.set(id, tick, nextRank);
    else this.heap.set(id, Math.ceil(tick / this.band), id);
  }

  next(): LogicalProcess<Cells> | undefined {
    if (this.heap.leastKey === Infinity) return undefined;
    const { ticks } = this;
    let id = this.heap.leastId;
    // A neighbour with an earlier event goes first, or its push would be a straggler.
    while (id > 0 && ticks[id - 1] < ticks[id]) id--;
    while (id + 1 < ticks.length && ticks[id + 1] < ticks[id]) id++;
    return this.processes[id];
  }
}
