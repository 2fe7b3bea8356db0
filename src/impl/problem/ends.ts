import { attempt, type Checked, checkEach } from '../../spec/checked.ts';
import type { End } from '../../spec/end.ts';
import type { Model, OpenEnd } from '../../spec/model.ts';
import type { Problem } from '../../spec/problem.ts';
import type { ScalarLaw } from '../../spec/scheme.ts';
import { SIDES, type Side } from '../../spec/submesh.ts';
import type { Timeline } from '../../spec/time.ts';
import { type BoundaryData, boundaryDataOf } from './boundary-data.ts';
import type { ExactSolution } from './exact-solution.ts';
import type { TableReader } from './fields.ts';
import { centreOf } from './nodes.ts';
import { type GhostRule, ghostRuleOf, holdsUntilOf } from './open-end.ts';

/** An end as the problem states it. A ring has none; otherwise the left one comes first. */
export interface StatedEnd {
  readonly side: Side;
  /** The cell inside it. */
  readonly cell: number;
  readonly end: End;
  readonly data: BoundaryData | undefined;
}

/** An end with its rule, before the tick is known. */
export interface RuledEnd extends StatedEnd, Pick<OpenEnd, 'adjustFlux'> {
  readonly ghost: GhostRule;
}

export interface EndContext extends Pick<Model, 'scheme' | 'nodes'> {
  readonly problem: Problem;
  readonly stated: ExactSolution | undefined;
  readonly readTable: TableReader;
  readonly traceVersion: number;
}

export function statedEndsOf({ problem, scheme, nodes, stated }: EndContext): Checked<readonly StatedEnd[]> {
  const { boundary = 'periodic', tEnd } = problem;
  if (boundary === 'periodic') return attempt(() => []);
  return checkEach(SIDES, (side) =>
    attempt(() => {
      const cell = side === 'left' ? 0 : nodes.length - 2;
      // A ghost cell has the bed of the cell inside it, so it takes the exact solution at that cell's centre.
      const solution = stated && ((t: number) => stated(centreOf(nodes, cell), t));
      const end = boundary[side];
      return { side, cell, end, data: boundaryDataOf(end, `boundary.${side}`, scheme, tEnd, solution) };
    }),
  );
}

export type RuleContext = EndContext &
  Pick<Model, 'rule' | 'dx' | 'z' | 'manning' | 'initial'> & { readonly law?: ScalarLaw };

export function ruledEndsOf(
  ends: readonly StatedEnd[],
  { scheme, rule }: RuleContext,
): Checked<readonly RuledEnd[]> {
  return checkEach(ends, (stated) =>
    attempt(() => ({ ...stated, ghost: ghostRuleOf(stated.end, stated.side, scheme, rule, stated.data) })),
  );
}

export function openEndsOf(
  ends: readonly RuledEnd[],
  dx: Float64Array,
  timeline: Timeline,
  topSpeed: number,
): Model['ends'] {
  const [left, right] = ends.map(({ cell, data, ghost, adjustFlux }): OpenEnd => {
    const holdsUntil = holdsUntilOf(data, timeline, dx[cell] / (2 * topSpeed));
    return { hasData: data !== undefined, ghost, adjustFlux, holdsUntil };
  });
  return left ? { left, right } : null;
}

/** The key `boundary`, with nothing left to read from a file. */
export function completeBoundary([left, right]: readonly StatedEnd[]): Problem['boundary'] {
  return left ? { left: left.end, right: right.end } : 'periodic';
}
