import { sampleSolution } from '../impl/problem/initial-data.ts';
import { centreOf } from '../impl/problem/nodes.ts';
import { refuse } from '../spec/errors.ts';
import { LIMITS } from '../spec/limits.ts';
import { type Model, submeshCount } from '../spec/model.ts';
import type { Field, Problem } from '../spec/problem.ts';
import type { Fields } from '../spec/scheme.ts';
import { execute } from './execute.ts';
import { type LoadedProblem, loadProblem, type Overrides, type ProblemSource } from './load-problem.ts';
import { errorNorms, type Norms } from './norms.ts';
import { checkRanges } from './options.ts';
import { type ExecutorOptions, type Plan, planOf } from './plan.ts';

/** Without an exact solution, the run that stands in for it is this many times finer than the finest level. */
const FINE_FACTOR = 8;

export interface ConvergeOptions extends Overrides, Pick<ExecutorOptions, 'executor' | 'workers'> {
  /** The number of meshes, each with twice the cells of the one before; 5 by default. */
  readonly levels?: number;
  onProgress?(share: number): void;
}

export interface Level {
  readonly cells: number;
  readonly submeshes: number;
  readonly errors: Readonly<Record<string, Norms>>;
  /** log₂ of the previous level's error over this one's. Null on the first level, and where an error is 0. */
  readonly orders: Readonly<Record<string, Readonly<Record<keyof Norms, number | null>>>> | null;
}

export interface ConvergeResult {
  readonly scheme: string;
  readonly against: 'exact solution' | 'fine run';
  readonly levels: readonly Level[];
}

/** Splits every cell into `factor` cells. The number of submeshes stays as it is. */
function refined(problem: Problem, coarse: Model, factor: number): Problem {
  const { mesh, submeshes, bed, initial, dtMin } = problem;
  const cells = coarse.dx.length * factor;
  const split = (field: Field): Field =>
    Array.isArray(field) ? field.flatMap((value) => Array(factor).fill(value)) : field;
  const nodeAt = (i: number): number =>
    coarse.nodes[Math.floor(i / factor)] +
    (i < cells ? ((i % factor) / factor) * coarse.dx[Math.floor(i / factor)] : 0);
  return {
    ...problem,
    mesh:
      'nodes' in mesh
        ? { nodes: Array.from({ length: cells + 1 }, (_, i) => nodeAt(i)) }
        : { ...mesh, cells },
    submeshes: typeof submeshes === 'object' ? submeshes.map((size) => size * factor) : submeshCount(coarse),
    bed: bed === undefined ? undefined : split(bed),
    initial:
      initial === 'exact'
        ? initial
        : Object.fromEntries(Object.entries(initial).map(([name, field]) => [name, split(field)])),
    // A warp's smallest cell shrinks a little faster than the rest.
    dtMin: dtMin && factor > 1 ? dtMin / (2 * factor) : dtMin,
  };
}

/** A fine solution at the centres of a coarse mesh, whose cells start from values at their centres too. */
function atCentresOf(coarse: Model, fine: Model, fields: Fields): Fields {
  return fields.map((values) => {
    let i = 0;
    return coarse.dx.map((_, j) => {
      const x = centreOf(coarse.nodes, j);
      while (centreOf(fine.nodes, i + 1) < x) i++;
      const share = (x - centreOf(fine.nodes, i)) / (centreOf(fine.nodes, i + 1) - centreOf(fine.nodes, i));
      return values[i] + share * (values[i + 1] - values[i]);
    });
  });
}

function ordersOf(before: Level['errors'], after: Level['errors']): Level['orders'] {
  const order = (name: string, norm: keyof Norms): number | null => {
    const value = Math.log2(before[name][norm] / after[name][norm]);
    return Number.isFinite(value) ? value : null;
  };
  return Object.fromEntries(
    Object.keys(after).map((name) => [
      name,
      { l1: order(name, 'l1'), l2: order(name, 'l2'), linf: order(name, 'linf') },
    ]),
  );
}

/** Errors and observed orders over doubled meshes, starting from the problem's own. */
export async function converge(
  source: ProblemSource,
  options: ConvergeOptions = {},
): Promise<ConvergeResult> {
  checkRanges(options);
  const { levels: count = 5, executor = 'serial', workers, onProgress } = options;
  const loaded: LoadedProblem = await loadProblem(source, options);
  const { model: coarsest, exact } = loaded.setUp(loaded.problem);
  const top = 2 ** (count - 1) * (exact ? 1 : FINE_FACTOR);
  if (coarsest.dx.length * top > LIMITS.cells) {
    refuse(
      'levels',
      `the finest mesh would have ${coarsest.dx.length * top} cells; the limit is ${LIMITS.cells}`,
    );
  }
  const run = async (factor: number): Promise<Plan['prepared'] & { readonly fields: Fields }> => {
    const plan = await planOf(
      { ...loaded, problem: refined(loaded.problem, coarsest, factor) },
      { executor, workers },
    );
    // Work grows as the square of the factor, so the finest run is most of it.
    const report = (share: number): void => onProgress?.(((1 + 3 * share) / 4) * (factor / top) ** 2);
    const { fields } = await execute(plan, {
      streamed: 'none',
      onUpdate: () => undefined,
      onProgress: report,
    });
    return { ...plan.prepared, fields };
  };

  const runs: Awaited<ReturnType<typeof run>>[] = [];
  for (let level = 0; level < count; level++) runs.push(await run(2 ** level));
  const fine = exact ? undefined : await run(top);
  const errors = runs.map(({ model, fields, exact: solution }) => {
    const truth = fine
      ? atCentresOf(model, fine.model, fine.fields)
      : solution && sampleSolution(solution, model.nodes, model.timeline.tEnd);
    return errorNorms(model, fields, truth as Fields);
  });
  const levels = runs.map(({ model }, level) => ({
    cells: model.dx.length,
    submeshes: submeshCount(model),
    errors: errors[level],
    orders: level === 0 ? null : ordersOf(errors[level - 1], errors[level]),
  }));
  return { scheme: coarsest.scheme.name, against: exact ? 'exact solution' : 'fine run', levels };
}
