import { Tally } from './tally.ts';
import type { TraceState } from './trace-state.ts';

/** Hypothesis: between two synchronisations of a face, at most one of its cells updates (correction 5). */
export class LocalOrdering {
  readonly tally: Tally = new Tally('local-ordering', 'hypothesis', true, 0);
  /** For each face, the last timestamp at which both its cells updated. */
  readonly tSync: Float64Array;

  constructor(private readonly state: TraceState) {
    this.tSync = new Float64Array(state.faces);
  }

  /** After the batch is applied. */
  judge(timestamp: number): void {
    const { updated, tPrev, reach, clock } = this.state;
    const time = clock.seconds(timestamp);
    for (let index = 0; index < updated.size; index++) {
      const j = updated.members[index];
      for (let side = 0; side < 2; side++) {
        const face = this.state.faceAt(j + side);
        const other = tPrev[j + reach + 2 * side - 1];
        if (other === timestamp) this.tSync[face] = timestamp;
        // The margin is how far the other cell had gone on alone.
        this.tally.observe((this.tSync[face] - other) * clock.unit, 0, 0, j, time);
      }
    }
  }
}
