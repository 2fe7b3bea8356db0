import type { Edge } from '../../../spec/model.ts';
import type { Side } from '../../../spec/submesh.ts';
import { sharedArray } from '../../problem/nodes.ts';
import type { WorkerLink } from '../threads/worker-link.ts';
import type { SynchronousTask } from './task.ts';

/** Counters of different workers stand a cache line apart. */
const STRIDE = 16;

export function blankHalos(workers: number, edgeLength: number): Pick<SynchronousTask, 'steps' | 'halos'> {
  return {
    steps: new Int32Array(new SharedArrayBuffer(4 * STRIDE * workers)),
    halos: sharedArray(4 * workers * edgeLength),
  };
}

/**
 * Each worker waits for its two neighbours alone. A worker is never more than one step ahead of them, so two
 * slots for each edge are enough.
 */
export class HaloExchange {
  private step = 0;

  constructor(
    private readonly task: SynchronousTask,
    private readonly link: WorkerLink,
  ) {}

  publish(left: Edge, right: Edge, neighbours: readonly (number | null)[]): void {
    const { self, eventCount } = this.link;
    this.step = (this.step + 1) | 0;
    const [leftSlot, rightSlot] = [
      this.slot(self, 'left', left.length),
      this.slot(self, 'right', left.length),
    ];
    for (let index = 0; index < left.length; index++) {
      this.task.halos[leftSlot + index] = left[index];
      this.task.halos[rightSlot + index] = right[index];
    }
    Atomics.store(this.task.steps, STRIDE * self, this.step);
    for (const worker of neighbours) if (worker !== null && worker !== self) eventCount.signal(worker);
  }

  /** That worker's edge at this side of its block, after the step last published here. */
  fetch(worker: number, side: Side, length: number): Edge {
    const { eventCount } = this.link;
    const isBehind = (): boolean => ((Atomics.load(this.task.steps, STRIDE * worker) - this.step) | 0) < 0;
    while (isBehind()) if (!eventCount.poll()) eventCount.sleep();
    const first = this.slot(worker, side, length);
    const edge = new Array<number>(length);
    for (let index = 0; index < length; index++) edge[index] = this.task.halos[first + index];
    return edge;
  }

  private slot(worker: number, side: Side, length: number): number {
    return (4 * worker + 2 * (this.step & 1) + (side === 'left' ? 0 : 1)) * length;
  }
}
