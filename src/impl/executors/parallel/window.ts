import type { Tick } from '../../../spec/time.ts';

/** At its narrowest the window ends speculation, so that rollbacks cannot feed each other for ever. */
const [NARROWEST, FIRST, WIDEST] = [0.5, 32, 1024];
/** The share of work rolled back above which the window narrows, and below which it may widen. */
const [TOO_MUCH, LITTLE] = [0.02, 0.005];
/** Fewer updates than this say little about a share. */
const SAMPLE = 256;
/** This many rolled back within one sample, and the window narrows at once. */
const THRASHING = 32;

/** How far above GVT a worker may run, counted in its own shortest recent steps. */
export class Window {
  /** The shortest step of the last sample. */
  stride: Tick = Infinity;
  private steps = FIRST;
  private shortest: Tick = Infinity;
  private executed = 0;
  private undone = 0;

  /** In ticks. */
  get width(): number {
    return this.steps * Math.min(this.stride, this.shortest);
  }

  noteUpdate(ticks: Tick): void {
    if (ticks < this.shortest) this.shortest = ticks;
    if (++this.executed < SAMPLE) return;
    const share = this.undone / this.executed;
    this.resize(share > TOO_MUCH ? 0.5 : share < LITTLE ? 2 : 1);
  }

  noteUndone(): void {
    if (++this.undone === THRASHING) this.resize(0.25);
  }

  private resize(factor: number): void {
    this.steps = Math.min(Math.max(factor * this.steps, NARROWEST), WIDEST);
    if (this.executed > 0) this.stride = this.shortest;
    this.shortest = Infinity;
    this.executed = this.undone = 0;
  }
}
