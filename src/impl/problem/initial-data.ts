import { allOrFaults, refuse } from '../../spec/errors.ts';
import type { Problem } from '../../spec/problem.ts';
import { type Fields, fieldNames, type Rule, type Scheme, stateAt } from '../../spec/scheme.ts';
import type { ExactSolution } from './exact-solution.ts';
import { describeCell, sampleField, type TableReader } from './fields.ts';
import { centreOf, sharedArray } from './nodes.ts';

/** A solution at the cell centres. */
export function sampleSolution(
  solution: ExactSolution,
  nodes: Float64Array,
  seconds: number,
): Float64Array[] {
  const fields = solution(nodes[0], seconds).map(() => sharedArray(nodes.length - 1));
  for (let j = 0; j < nodes.length - 1; j++) {
    solution(centreOf(nodes, j), seconds).forEach((value, field) => {
      fields[field][j] = value;
    });
  }
  return fields;
}

export function initialDataOf(
  problem: Problem,
  scheme: Scheme,
  { nodes, z }: { readonly nodes: Float64Array; readonly z: Float64Array },
  stated: ExactSolution | undefined,
  readTable: TableReader,
): Fields {
  const { initial } = problem;
  const names = fieldNames(scheme);
  const sources =
    initial === 'exact'
      ? sampleSolution(
          stated ?? refuse('initial', '"exact" needs the key exact as formulas or carrier-greenspan'),
          nodes,
          0,
        )
      : names.map((name) => initial[name]);
  return allOrFaults(
    names.map((name, field) => (): Float64Array => {
      const values = sampleField(sources[field], `initial.${name}`, nodes, z, readTable);
      const j = scheme.claims.nonNegative?.includes(name) ? values.findIndex((value) => value < 0) : -1;
      if (j >= 0)
        refuse(`initial.${name}`, `the value is negative (${values[j]}) in ${describeCell(nodes, j)}`);
      return values;
    }),
  );
}

/** Refuses the states that the rule refuses, and settles the rest as an update would. */
export function settleInitialData(rule: Rule, initial: Fields, nodes: Float64Array): void {
  for (let j = 0; j < nodes.length - 1; j++) {
    const fault = rule.refuse?.(stateAt(initial, j));
    if (fault !== undefined) refuse('initial', `in ${describeCell(nodes, j)}, ${fault}`);
    rule.settle?.(initial, j);
  }
}
