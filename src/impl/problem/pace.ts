import { refuse } from '../../spec/errors.ts';
import type { Model } from '../../spec/model.ts';
import type { Problem } from '../../spec/problem.ts';
import type { ScalarLaw } from '../../spec/scheme.ts';
import type { Timeline } from '../../spec/time.ts';
import type { Interval } from '../numerics/formula/enclose.ts';
import { topSpeedOver } from '../numerics/schemes/speeds.ts';
import type { RuledEnd } from './ends.ts';
import type { ExactSolution } from './exact-solution.ts';
import { longestStepOfSolution, speedsOfData } from './known-speeds.ts';
import { extent } from './nodes.ts';
import { timelineOf } from './timeline.ts';

/** How fast the waves are known to be before the run, and the tick that follows from it. */
export interface Pace {
  readonly timeline: Timeline;
  readonly topSpeed: number;
  /** Whether `longestStep` holds for the whole run, by the maximum principle or an exact solution. */
  readonly speedsAreKnown: boolean;
  /** The longest global step that keeps K Δt ≤ ½ at the speeds known in advance. */
  longestStep(): number;
}

interface PaceContext extends Pick<Model, 'scheme' | 'rule' | 'nodes' | 'dx' | 'z' | 'initial'> {
  readonly problem: Problem;
  readonly law?: ScalarLaw;
  readonly ranges: readonly Interval[];
  readonly ends: readonly RuledEnd[];
  readonly exact: ExactSolution | undefined;
}

export function paceOf(context: PaceContext): Pace {
  const { problem, scheme, rule, law, dx, ranges, ends, exact } = context;
  const scalarSpeed = law && topSpeedOver(scheme, rule, ...ranges[0]);
  const speeds =
    scalarSpeed === undefined
      ? speedsOfData(
          context,
          ends.map(({ side, ghost, data }) => ({ side, ghost, times: data?.sampleTimes ?? [] })),
        )
      : { topSpeed: scalarSpeed, longestStep: extent(dx)[0] / (2 * scalarSpeed) };
  const { topSpeed } = speeds;
  if (!Number.isFinite(topSpeed)) refuse('initial', `the wave speed of these data is ${topSpeed}`);
  const bound = law && scheme.claims.maximumPrinciple ? speeds.longestStep : undefined;
  let longest = bound;
  const longestStep = (): number => {
    longest ??= Math.min(
      speeds.longestStep,
      exact ? longestStepOfSolution(context, exact, problem.tEnd) : Infinity,
    );
    return longest;
  };
  const speedsAreKnown = bound !== undefined || exact !== undefined;
  return { timeline: timelineOf(problem, { bound, longestStep }), topSpeed, speedsAreKnown, longestStep };
}
