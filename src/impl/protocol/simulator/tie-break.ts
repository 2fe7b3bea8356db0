import type { Event } from '../../../spec/events.ts';

/** Picks the index of the next event among two or more that share a tick. */
export type TieBreak = (ready: readonly Event<unknown>[]) => number;

/** Follows each cascade of forced updates to its end, which walks the mesh in memory order. */
export const newestFirst: TieBreak = (ready) => ready.length - 1;

/** Takes the choices in turn, over and over. No choices at all means always the first event. */
export function scripted(choices: readonly number[]): TieBreak {
  let taken = 0;
  return (ready) => (choices.length === 0 ? 0 : choices[taken++ % choices.length] % ready.length);
}

/** The Park–Miller generator: ample for shuffling a handful of events. */
export function seeded(seed: number): TieBreak {
  const modulus = 2 ** 31 - 1;
  let state = (Math.abs(seed) % (modulus - 1)) + 1;
  return (ready) => {
    state = (state * 48271) % modulus;
    return state % ready.length;
  };
}
