import { availableParallelism } from 'node:os';

/** Each bell has a cache line of its own: a count of rings, then whether its worker sleeps. */
const STRIDE = 16;
/** Waking a thread takes longer than this many looks, so a worker with a core to itself looks first. */
const SPINS = 20_000;

export function blankDoorbells(workers: number): Int32Array {
  return new Int32Array(new SharedArrayBuffer(4 * STRIDE * workers));
}

export function ring(bells: Int32Array, worker: number): void {
  Atomics.add(bells, STRIDE * worker, 1);
  if (Atomics.load(bells, STRIDE * worker + 1) === 1) Atomics.notify(bells, STRIDE * worker);
}

export function ringAll(bells: Int32Array): void {
  for (let worker = 0; worker < bells.length / STRIDE; worker++) ring(bells, worker);
}

/** One worker's view of the bells. It sleeps only if nobody has rung since it last answered. */
export class Doorbells {
  private answered = 0;
  private readonly own: number;
  private readonly spins: number;

  constructor(
    private readonly bells: Int32Array,
    self: number,
  ) {
    this.own = STRIDE * self;
    this.spins = bells.length / STRIDE <= availableParallelism() ? SPINS : 0;
  }

  ring(worker: number): void {
    ring(this.bells, worker);
  }

  ringAll(): void {
    ringAll(this.bells);
  }

  /** Whether anybody has rung since the last call. */
  answer(): boolean {
    const rings = Atomics.load(this.bells, this.own);
    if (rings === this.answered) return false;
    this.answered = rings;
    return true;
  }

  /** Looks for a few tens of microseconds. */
  ringsSoon(looks: number = this.spins / 8): boolean {
    const { bells, own, answered } = this;
    for (let look = 0; look < looks; look++) if (Atomics.load(bells, own) !== answered) return true;
    return false;
  }

  sleep(): void {
    const { bells, own, answered } = this;
    if (this.ringsSoon(this.spins)) return;
    Atomics.store(bells, own + 1, 1);
    Atomics.wait(bells, own, answered);
    Atomics.store(bells, own + 1, 0);
  }
}
