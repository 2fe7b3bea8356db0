import { attempt, type Checked, checkEach } from '../../spec/checked.ts';
import type { Model, OpenEnd } from '../../spec/model.ts';
import type { Problem } from '../../spec/problem.ts';
import { fieldNames } from '../../spec/scheme.ts';
import { SIDES, type Side } from '../../spec/submesh.ts';
import type { Timeline } from '../../spec/time.ts';
import { closedEndOf } from '../numerics/ends/closed-end.ts';
import { siteOf } from '../numerics/ends/end-site.ts';
import { type Demand, waterEndOf } from '../numerics/ends/water-end.ts';
import { accurateEndOf } from './accurate-end.ts';
import {
  type BoundaryData,
  boundaryDataOf,
  type Given,
  invalidField,
  type ReadEnd,
  withTablesRead,
} from './boundary-data.ts';
import { rangesBrought } from './boundary-ranges.ts';
import type { ExactSolution } from './exact-solution.ts';
import type { TableReader } from './fields.ts';
import { centreOf } from './nodes.ts';
import { ghostRuleOf, holdsUntilOf } from './open-end.ts';
import type { BoundBetweenWalls } from './walls.ts';

/** An end as the problem states it. A ring has none; otherwise the left one comes first. */
export interface StatedEnd {
  readonly side: Side;
  /** The cell inside it. */
  readonly cell: number;
  readonly end: ReadEnd;
  readonly data: BoundaryData | undefined;
}

/** An end with its rule, before the tick is known. */
export interface RuledEnd extends StatedEnd, Pick<OpenEnd, 'hasData' | 'ghost' | 'adjustFlux'> {}

export interface EndContext extends Pick<Model, 'scheme' | 'nodes'> {
  readonly problem: Problem;
  readonly stated: ExactSolution | undefined;
  readonly readTable: TableReader;
  readonly traceVersion: number;
}

const endNode = (nodes: Float64Array, side: Side): number => nodes[side === 'left' ? 0 : nodes.length - 1];

export function statedEndsOf(context: EndContext, z: Float64Array): Checked<readonly StatedEnd[]> {
  const { problem, scheme, nodes, stated, readTable } = context;
  const { boundary = 'periodic', tEnd } = problem;
  if (boundary === 'periodic') return attempt(() => []);
  return checkEach(SIDES, (side) =>
    attempt(() => {
      const key = `boundary.${side}`;
      const cell = side === 'left' ? 0 : nodes.length - 2;
      // A ghost cell has the bed of the cell inside it, so it takes the exact solution at that cell's centre.
      // A scalar law has no bed, and takes it at the end itself.
      const x = scheme.fields || context.traceVersion === 1 ? centreOf(nodes, cell) : endNode(nodes, side);
      const solution = stated && ((t: number) => stated(x, t));
      const end = withTablesRead(boundary[side], key, tEnd, readTable);
      const data = boundaryDataOf(end, { key, scheme, tEnd, bed: z[cell], solution });
      return { side, cell, end, data: data && { ...data, ranges: rangesBrought(data, side, end, context) } };
    }),
  );
}

export type RuleContext = EndContext & Pick<Model, 'dx' | 'z' | 'manning' | 'initial'> & BoundBetweenWalls;

/** Undefined for an end that is no more than its ghost cells. */
function waterDemandOf({ side, end, data }: StatedEnd, context: RuleContext): Demand | undefined {
  const { scheme, nodes, stated } = context;
  if (data === undefined) return end === 'outflow' ? { kind: 'outflow' } : undefined;
  const usable = (given: Given): Given =>
    invalidField(scheme, given) < 0 ? given : [Number.NaN, Number.NaN];
  const at = (seconds: number): Given => usable(data.at(seconds));
  if (typeof end === 'object')
    return { kind: 'level' in end ? 'level' : 'depth', at, mean: (from, to) => usable(data.mean(from, to)) };
  if (scheme.reach === 1 || stated === undefined) return undefined;
  const face = endNode(nodes, side);
  return { kind: 'beyond', at, mean: (from, to) => usable(stated(face, 0.5 * (from + to))) };
}

function ruleOf(stated: StatedEnd, context: RuleContext): Omit<RuledEnd, keyof StatedEnd> {
  const { side, end, data } = stated;
  const { scheme, rule, law, water, walledRange, traceVersion } = context;
  const hasData = data !== undefined;
  if (end === 'wall' && law && !rule.reflect) {
    const closed = closedEndOf(law, walledRange, side, fieldNames(scheme).length);
    return { ...closed, hasData: walledRange !== undefined };
  }
  const demand = water && traceVersion > 1 ? waterDemandOf(stated, context) : undefined;
  if (water && demand)
    return {
      ...waterEndOf(demand, { water, rule, reach: scheme.reach, site: siteOf(side, context) }),
      hasData,
    };
  const accurate = traceVersion > 1 ? accurateEndOf(stated, context) : {};
  return { ghost: ghostRuleOf(end, side, scheme, rule, data), hasData, ...accurate };
}

export function ruledEndsOf(ends: readonly StatedEnd[], context: RuleContext): Checked<readonly RuledEnd[]> {
  return checkEach(ends, (stated) => attempt(() => ({ ...stated, ...ruleOf(stated, context) })));
}

export function openEndsOf(
  ends: readonly RuledEnd[],
  dx: Float64Array,
  timeline: Timeline,
  topSpeed: number,
): Model['ends'] {
  const [left, right] = ends.map(({ cell, data, hasData, ghost, adjustFlux }): OpenEnd => {
    const holdsUntil = holdsUntilOf(data, timeline, dx[cell] / (2 * topSpeed), adjustFlux !== undefined);
    return { hasData, ghost, adjustFlux, holdsUntil };
  });
  return left ? { left, right } : null;
}

/** The key `boundary`, with nothing left to read from a file. */
export function completeBoundary([left, right]: readonly StatedEnd[]): Problem['boundary'] {
  return left ? { left: left.end, right: right.end } : 'periodic';
}
