import { edgeOf, type Model } from '../../spec/model.ts';
import type { State } from '../../spec/scheme.ts';
import type { Side } from '../../spec/submesh.ts';
import { speedProbe } from '../numerics/schemes/speeds.ts';
import type { ExactSolution } from './exact-solution.ts';
import { centreOf } from './nodes.ts';
import type { GhostRule } from './open-end.ts';

type Data = Pick<Model, 'scheme' | 'rule' | 'nodes' | 'dx' | 'initial'>;

export interface EndSamples {
  readonly side: Side;
  readonly ghost: GhostRule;
  readonly times: readonly number[];
}

export interface KnownSpeeds {
  readonly topSpeed: number;
  /** The least Δx / (2 speed). */
  readonly longestStep: number;
}

/** The speeds in the initial and boundary data. */
export function speedsOfData({ scheme, rule, dx, initial }: Data, ends: readonly EndSamples[]): KnownSpeeds {
  const probe = speedProbe(scheme, rule);
  const last = dx.length - 1;
  let topSpeed = 0;
  let longestStep = Infinity;
  const note = (speed: number, j: number): void => {
    topSpeed = Math.max(topSpeed, speed);
    longestStep = Math.min(longestStep, dx[j] / (2 * speed));
  };
  const state = initial.map(() => 0);
  const cell = (j: number): State => {
    for (let field = 0; field < state.length; field++)
      state[field] = initial[field][Math.min(Math.max(j, 0), last)];
    return state;
  };
  for (let j = 0; j <= last; j++)
    note(
      probe((place) => cell(j + place - scheme.reach)),
      j,
    );
  for (const { side, ghost, times } of ends) {
    for (const seconds of times) {
      const outside = ghost(edgeOf(initial, side, scheme.reach), seconds).slice(0, initial.length);
      note(
        probe(() => outside),
        side === 'left' ? 0 : last,
      );
    }
  }
  return { topSpeed, longestStep };
}

const PLACES = 128;
const TIMES = 200;

/** The least Δx / (2 speed) that an exact solution reaches, on a grid of samples. */
export function longestStepOfSolution(
  { scheme, rule, nodes, dx }: Data,
  solution: ExactSolution,
  tEnd: number,
): number {
  const probe = speedProbe(scheme, rule);
  const cells = new Set(
    Array.from({ length: PLACES + 1 }, (_, i) => Math.round((i * (dx.length - 1)) / PLACES)),
  );
  let longest = Infinity;
  for (const j of cells) {
    for (let i = 0; i <= TIMES; i++) {
      const state = solution(centreOf(nodes, j), (tEnd * i) / TIMES);
      const step = dx[j] / (2 * probe(() => state));
      if (step < longest) longest = step;
    }
  }
  return longest;
}
