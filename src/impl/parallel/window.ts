import type { Tick } from '../../spec/time.ts';

const [NARROWEST, FIRST, WIDEST] = [4, 32, 1024];
/** The share of work rolled back above which the window narrows, and below which it may widen. */
const [TOO_MUCH, LITTLE] = [0.02, 0.005];
/** Fewer updates than this say little about a share. */
const SAMPLE = 256;

/** How far above GVT a worker may run, counted in its own shortest recent steps. */
export class Window {
  steps = FIRST;
  private stride: Tick = Infinity;
  private shortest: Tick = Infinity;
  private executed = 0;
  private undone = 0;

  noteUpdate(ticks: Tick): void {
    this.executed++;
    if (ticks < this.shortest) this.shortest = ticks;
  }

  noteUndone(): void {
    this.undone++;
  }

  /** The last tick that may be executed. */
  endAbove(gvt: Tick): Tick {
    if (this.executed >= SAMPLE) {
      const share = this.undone / this.executed;
      if (share > TOO_MUCH) this.steps = Math.max(NARROWEST, this.steps / 2);
      else if (share < LITTLE) this.steps = Math.min(WIDEST, this.steps * 2);
      this.stride = this.shortest;
      this.shortest = Infinity;
      this.executed = this.undone = 0;
    }
    return gvt + this.steps * Math.min(this.stride, this.shortest);
  }
}
