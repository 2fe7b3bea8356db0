import { allOrFaults, refuse } from '../../spec/errors.ts';
import { type Model, type OpenEnd, submeshSize } from '../../spec/model.ts';
import type { End, Problem } from '../../spec/problem.ts';
import { fieldNames, type ScalarLaw, type Scheme } from '../../spec/scheme.ts';
import { SIDES } from '../../spec/submesh.ts';
import type { Interval } from '../numerics/formula/enclose.ts';
import { bindScheme, type KernelChoice, schemeOf } from '../numerics/schemes/catalogue.ts';
import { topSpeedOver } from '../numerics/schemes/speeds.ts';
import { type BoundaryData, boundaryDataOf } from './boundary-data.ts';
import { derivedSolution, type ExactSolution, statedSolution } from './exact-solution.ts';
import { sampleField, type TableReader } from './fields.ts';
import { initialDataOf, settleInitialData } from './initial-data.ts';
import { longestStepOfSolution, speedsOfData } from './known-speeds.ts';
import { centreOf, extent, nodesOf, sizesOf } from './nodes.ts';
import { ghostRuleOf, holdsUntilOf } from './open-end.ts';
import { startsOf } from './partition.ts';
import { timelineOf } from './timeline.ts';

export interface SetUp {
  readonly model: Model;
  /** The problem with nothing left to sample or choose. Setting it up again gives the same model. */
  readonly complete: Problem;
  readonly exact: ExactSolution | undefined;
  readonly law: ScalarLaw | undefined;
  readonly kernel: KernelChoice | undefined;
  /** Whether `longestStep` holds for the whole run, by the maximum principle or an exact solution. */
  readonly speedsAreKnown: boolean;
  /** The longest global step that keeps K Δt ≤ ½ at the speeds known in advance. */
  longestStep(): number;
}

export interface SetUpContext {
  /** A user's own scheme, in place of the one that the problem names. */
  readonly scheme?: Scheme;
  readonly readTable?: TableReader;
}

const noTables: TableReader = ({ file }, key) =>
  refuse(key, `the table ${file} cannot be read here; give a list`);

function hullOf(own: Interval, data: readonly (BoundaryData | undefined)[], field: number): Interval {
  const values = [...own, ...data.flatMap((end) => end?.ranges[field] ?? [])];
  return [Math.min(...values), Math.max(...values)];
}

function completed(problem: Problem, model: Model): Problem {
  const { scheme, nodes, z, initial, starts, timeline } = model;
  return {
    ...problem,
    scheme: problem.law === 'shallow-water' ? 'first-order' : scheme.name,
    mesh: { nodes },
    submeshes: starts.slice(1).map((_, id) => submeshSize(model, id)),
    bed: scheme.fields ? z : undefined,
    initial: Object.fromEntries(fieldNames(scheme).map((name, field) => [name, initial[field]])),
    boundary: problem.boundary ?? 'periodic',
    dtMin: timeline.dtMin,
    // Characteristics start from the initial formula, which is gone.
    exact: problem.exact === 'characteristics' ? undefined : problem.exact,
  };
}

/** Works out a decoded problem. Throws an InputError for what the codec cannot see, such as a negative depth. */
export function setUp(problem: Problem, { scheme: own, readTable = noTables }: SetUpContext = {}): SetUp {
  const [scheme, nodes] = allOrFaults([() => schemeOf(problem, own), () => nodesOf(problem.mesh)]);
  const dx = sizesOf(nodes);
  const stated = statedSolution(problem, fieldNames(scheme));
  const endCells = [0, dx.length - 1];
  const { boundary = 'periodic', tEnd } = problem;
  const ends: readonly End[] = boundary === 'periodic' ? [] : [boundary.left, boundary.right];

  const [starts, { z, initial }, ...data] = allOrFaults([
    () => startsOf(problem.submeshes, dx, 2 * scheme.reach),
    () => {
      const z = sampleField(problem.bed ?? 0, 'bed', nodes, null, readTable);
      return { z, initial: initialDataOf(problem, scheme, { nodes, z }, stated, readTable) };
    },
    // A ghost cell has the bed of the cell inside it, so it takes the exact solution at that cell's centre.
    ...ends.map((end, i) => (): BoundaryData | undefined => {
      const solution = stated && ((t: number) => stated(centreOf(nodes, endCells[i]), t));
      return boundaryDataOf(end, `boundary.${SIDES[i]}`, scheme, tEnd, solution);
    }),
  ]);

  const ranges = initial.map((values, field) => hullOf(extent(values), data, field));
  const { rule, law, kernel } = bindScheme(scheme, problem, ranges);
  const sampled = { scheme, rule, nodes, dx, z, initial };
  settleInitialData(rule, initial, nodes);
  const [exact, ...ghosts] = allOrFaults([
    () => stated ?? derivedSolution(problem, sampled, law),
    ...ends.map((end, i) => () => ghostRuleOf(end, SIDES[i], scheme, rule, data[i])),
  ]);

  const scalarSpeed = law && topSpeedOver(scheme, rule, ...ranges[0]);
  const speeds =
    scalarSpeed === undefined
      ? speedsOfData(
          sampled,
          ghosts.map((ghost, i) => ({ side: SIDES[i], ghost, times: data[i]?.sampleTimes ?? [] })),
        )
      : { topSpeed: scalarSpeed, longestStep: extent(dx)[0] / (2 * scalarSpeed) };
  if (!Number.isFinite(speeds.topSpeed))
    refuse('initial', `the wave speed of these data is ${speeds.topSpeed}`);
  const bound = law && scheme.claims.maximumPrinciple ? speeds.longestStep : undefined;
  let longest = bound;
  const longestStep = (): number => {
    longest ??= Math.min(speeds.longestStep, exact ? longestStepOfSolution(sampled, exact, tEnd) : Infinity);
    return longest;
  };
  const timeline = timelineOf(problem, { bound, longestStep });

  const [left, right] = ghosts.map((ghost, i): OpenEnd => {
    const holdsUntil = holdsUntilOf(data[i], timeline, dx[endCells[i]] / (2 * speeds.topSpeed));
    return { hasData: data[i] !== undefined, ghost, holdsUntil };
  });
  const { binning = true, waiting = true, forcing = true } = problem.optimisations ?? {};
  const model: Model = {
    ...sampled,
    starts,
    ends: left ? { left, right } : null,
    timeline,
    optimisations: { binning, waiting, forcing },
  };
  const speedsAreKnown = bound !== undefined || exact !== undefined;
  return { model, complete: completed(problem, model), exact, law, kernel, speedsAreKnown, longestStep };
}
