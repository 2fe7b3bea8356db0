import { fluxError } from '../rounding.ts';
import type { Conclusion } from './conclusion.ts';
import { printScale, Tally } from './tally.ts';
import type { TraceState } from './trace-state.ts';

/** How unevenly a level surface can come out of h = level − z. */
function levelError({ model }: TraceState): number {
  return fluxError(
    model.z.reduce((most, z, j) => Math.max(most, Math.abs(z) + model.initial[0][j]), 0),
    0,
  );
}

/** Whether the initial data are still water that is level across every face, with nothing given at the ends. */
export function startsAtRest(state: TraceState): boolean {
  const { padded, model } = state;
  const [h, q] = padded.fields;
  const { z } = padded;
  const error = levelError(state);
  const above = (j: number, crest: number): number => Math.max(h[j] + z[j] - crest, 0);
  const isLevel = (j: number): boolean => {
    const crest = Math.max(z[j - 1], z[j]);
    return Math.abs(above(j, crest) - above(j - 1, crest)) <= error / 4;
  };
  return (
    !model.ends?.left.hasData &&
    !model.ends?.right.hasData &&
    q.every((value, j) => value === 0 && (j === 0 || isLevel(j)))
  );
}

/** A lake at rest moves by no more than the rounding of its level, once for each step taken. */
export class LakeAtRest implements Conclusion {
  readonly tallies: readonly Tally[];
  private readonly error: number;
  private readonly topSpeed: number;
  private steps = 0;

  constructor(private readonly state: TraceState) {
    this.tallies = [new Tally('lake-at-rest', 'conclusion', true, 0)];
    this.error = levelError(state);
    this.topSpeed = state.speed.reduce((top, speed) => Math.max(top, speed), 0);
  }

  judge(time: number): void {
    const { updated, fields, model } = this.state;
    const allowed = this.error * ++this.steps;
    for (let index = 0; index < updated.size; index++) {
      const j = updated.members[index];
      this.tallies[0].observe(
        -Math.abs(fields[0][j] - model.initial[0][j]),
        allowed,
        2 * printScale(fields[0][j]),
        j,
        time,
      );
      this.tallies[0].observe(-Math.abs(fields[1][j]), allowed * this.topSpeed, 1, j, time);
    }
  }
}
