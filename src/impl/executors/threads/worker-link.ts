import type { MessagePort } from 'node:worker_threads';
import type { CommittedUpdate, Model } from '../../../spec/model.ts';
import type { Fields } from '../../../spec/scheme.ts';
import type { Tick } from '../../../spec/time.ts';
import { EventCount } from './event-count.ts';
import { HALTED, type Job, STARTED, UNWRITTEN, type WorkerMessage, type WorkerResult } from './job.ts';
import { MESSAGE_WEIGHT, pack } from './update-stream.ts';

/** A worker waits while this many of its numbers are still to be written out, so a slow disk costs no memory. */
const MOST_UNWRITTEN = 100_000;

/** A worker thread's line to the main thread. */
export class WorkerLink {
  readonly eventCount: EventCount;
  private started = 0;
  private stopped = 0;
  private streamedUntil: Tick = 0;

  constructor(
    readonly job: Job<unknown>,
    readonly self: number,
    private readonly model: Model,
    private readonly port: MessagePort,
  ) {
    this.eventCount = new EventCount(job.eventCounts, self);
  }

  /** Returns when every worker has finished setting up. */
  startClock(): void {
    this.post({ kind: 'ready' });
    Atomics.wait(this.job.control, STARTED, 0);
    this.started = performance.now();
  }

  stopClock(): void {
    this.stopped = performance.now();
  }

  get isHalted(): boolean {
    return Atomics.load(this.job.control, HALTED) === 1;
  }

  haltAll(): void {
    Atomics.store(this.job.control, HALTED, 1);
    for (let place = UNWRITTEN; place < this.job.control.length; place++)
      Atomics.notify(this.job.control, place);
    this.eventCount.signalAll();
  }

  /** Passes on this worker's streamed updates below `until`. */
  commit(updates: readonly CommittedUpdate[], until: Tick): void {
    const { streamed, control, progress } = this.job;
    if (this.self === 0) progress[0] = until;
    const period = streamed === 'frames' ? this.model.timeline.ticksPerFrame : 1;
    if (streamed === 'none' || Math.ceil(until / period) === Math.ceil(this.streamedUntil / period)) return;
    this.streamedUntil = until;

    const packed = pack(updates);
    Atomics.add(control, UNWRITTEN + this.self, MESSAGE_WEIGHT + packed.length);
    this.port.postMessage({ kind: 'updates', until, packed } satisfies WorkerMessage, [packed.buffer]);
    for (;;) {
      const unwritten = Atomics.load(control, UNWRITTEN + this.self);
      if (unwritten <= MOST_UNWRITTEN || this.isHalted) return;
      // The time-out covers a halt that comes between the look above and the wait.
      Atomics.wait(control, UNWRITTEN + this.self, unwritten, 100);
    }
  }

  deliver(id: number, fields: Fields): void {
    for (const [field, values] of fields.entries()) this.job.fields[field].set(values, this.model.starts[id]);
  }

  finish(result: WorkerResult): void {
    this.post({ kind: 'done', result, seconds: (this.stopped - this.started) / 1000 });
  }

  private post(message: WorkerMessage): void {
    this.port.postMessage(message);
  }
}
