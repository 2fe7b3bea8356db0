import type { TraceState } from './trace-state.ts';

/** How printed or rounded timestamps move a sum of rates times spans that end at `time`. */
export function perTimeError(state: TraceState, rate: number): number {
  return state.clock.exact ? 0 : 2 * rate;
}

/** How far the errors of a file's numbers can move a sum near 1 of the rates of cell j times spans. */
export function printedError(
  { errors, padded, reach }: TraceState,
  j: number,
  perTime: number,
  time: number,
): number {
  if (errors === undefined) return 0;
  const u = padded.fields[0];
  const size = Math.max(Math.abs(u[j + reach - 1]), Math.abs(u[j + reach]), Math.abs(u[j + reach + 1]));
  return perTime * errors.time(time) + (size > 0 ? (4 * errors.value(size)) / size : 0);
}
