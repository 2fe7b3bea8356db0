import { refuse } from '../../spec/errors.ts';
import { parseFormula } from '../../spec/formula.ts';
import type { Model } from '../../spec/model.ts';
import type { Problem } from '../../spec/problem.ts';
import { type ScalarLaw, type State, stateAt } from '../../spec/scheme.ts';
import { carrierGreenspan } from '../numerics/exact/carrier-greenspan.ts';
import { alongCharacteristics, scalarRiemann } from '../numerics/exact/scalar.ts';
import { evaluator } from '../numerics/formula/evaluate.ts';
import { centreOf, extent } from './nodes.ts';

export type ExactSolution = (x: number, t: number) => State;

type Data = Pick<Model, 'rule' | 'nodes' | 'z' | 'initial'>;

/** The solutions that stand on their own, and so can supply initial and boundary data. */
export function statedSolution(problem: Problem, fields: readonly string[]): ExactSolution | undefined {
  const { exact, law, parameters } = problem;
  if (typeof exact === 'object') {
    const parts = fields.map((name) =>
      evaluator(parseFormula(String(exact[name]), ['x', 't'], `exact.${name}`)),
    );
    return (x, t) => parts.map((part) => part(x, t));
  }
  if (exact !== 'carrier-greenspan') return undefined;
  if (law !== 'shallow-water' || parameters?.g !== 1)
    refuse('exact', 'carrier-greenspan needs shallow-water with g = 1');
  return carrierGreenspan;
}

function riemannSolution({ rule, nodes, z, initial }: Data, law: ScalarLaw | undefined): ExactSolution {
  const differs = (j: number): boolean => initial.some((field) => field[j] !== field[j - 1]);
  const jumps = Array.from(z.keys()).filter((j) => j > 0 && differs(j));
  if (jumps.length !== 1 || z.some((height) => height !== z[0])) {
    refuse('exact', `riemann needs a flat bed and initial data with one jump; found ${jumps.length} jump(s)`);
  }
  const [left, right] = [stateAt(initial, 0), stateAt(initial, jumps[0])];
  const scalar = law && scalarRiemann(law, left[0], right[0]);
  const fan = scalar ? (xi: number): State => [scalar(xi)] : rule.riemann?.(left, right);
  if (fan === undefined) refuse('exact', 'this scheme has no Riemann solver');
  const jump = nodes[jumps[0]];
  return (x, t) => {
    if (t > 0) return fan((x - jump) / t);
    return x < jump ? left : right;
  };
}

function smoothSolution(
  problem: Problem,
  { nodes, initial }: Data,
  law: ScalarLaw | undefined,
): ExactSolution {
  const formula = problem.initial === 'exact' ? undefined : problem.initial.u;
  if (law === undefined || typeof formula !== 'string') {
    refuse('exact', 'characteristics needs a scalar law and initial.u as a formula');
  }
  const arrival = (j: number): number => centreOf(nodes, j) + problem.tEnd * law.slope(initial[0][j]);
  if (initial[0].some((_, j) => j > 0 && arrival(j) <= arrival(j - 1))) {
    refuse('exact', 'characteristics cross before tEnd, so they give no solution');
  }
  const at = evaluator(parseFormula(formula, ['x', 'z']));
  const length = nodes[nodes.length - 1] - nodes[0];
  const wrapped = (x: number): number => at(x - length * Math.floor((x - nodes[0]) / length));
  const start = typeof problem.boundary === 'object' ? (x: number): number => at(x) : wrapped;
  const solution = alongCharacteristics(law, start, law.maxSpeed(...extent(initial[0])));
  return (x, t) => [solution(x, t)];
}

function steadySolution({ nodes, initial }: Data): ExactSolution {
  return (x) => {
    let [lo, hi] = [0, nodes.length - 1];
    while (hi - lo > 1) {
      const middle = (lo + hi) >> 1;
      if (nodes[middle] <= x) lo = middle;
      else hi = middle;
    }
    return stateAt(initial, lo);
  };
}

/** The solutions that follow from the initial data. */
export function derivedSolution(
  problem: Problem,
  data: Data,
  law: ScalarLaw | undefined,
): ExactSolution | undefined {
  switch (problem.exact) {
    case 'riemann':
      if (typeof problem.boundary !== 'object')
        refuse('exact', 'riemann needs open ends; a ring has a second jump');
      return riemannSolution(data, law);
    case 'characteristics':
      return smoothSolution(problem, data, law);
    case 'steady':
      return steadySolution(data);
    default:
      return undefined;
  }
}
