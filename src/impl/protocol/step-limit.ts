import type { Tick, Timeline } from '../../spec/time.ts';

const TWO_TO_32 = 2 ** 32;

/** For 1 ≤ n < 2⁶⁴. Counting bits is exact where log2 would round. */
export function powerOfTwoAtMost(n: number): number {
  if (n < TWO_TO_32) return 0x80000000 >>> Math.clz32(n);
  return TWO_TO_32 * (0x80000000 >>> Math.clz32(n / TWO_TO_32));
}

/**
 * The tick in (from, from + ticks] that is divisible by the highest power of two. It never comes earlier
 * when `ticks` grows, and does not depend on the present tick: the uniqueness of the trace needs both.
 */
export function binned(from: Tick, ticks: number): Tick {
  const last = from + ticks;
  const stride = powerOfTwoAtMost(ticks);
  // The span holds one or two multiples of the stride, and at most one of twice the stride.
  const coarser = Math.floor(last / (2 * stride)) * (2 * stride);
  return coarser > from ? coarser : Math.floor(last / stride) * stride;
}

/** The tick to step to so that (tick − from) K ≤ ½. It is `from` itself if not even one tick fits. */
export type StepLimit = (from: Tick, k: number) => Tick;

export function stepLimit(timeline: Timeline, binning: boolean): StepLimit {
  const { dtMin, endTick, ticksPerFrame } = timeline;
  const halfPerTick = 0.5 / dtMin;
  return (from, k) => {
    const ticks = Math.floor(halfPerTick / k);
    // Written so that a K that is not a number allows no step.
    if (!(ticks >= 1)) return from;
    const stop = Math.min(endTick, (Math.floor(from / ticksPerFrame) + 1) * ticksPerFrame);
    if (ticks >= stop - from) return stop;
    return binning ? binned(from, ticks) : from + ticks;
  };
}
