import type { Tally } from './tally.ts';

/** A claim that is judged from the values after each batch. */
export interface Conclusion {
  readonly tallies: readonly Tally[];
  judge(time: number): void;
}
