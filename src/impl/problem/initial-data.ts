import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import { attempt, type Checked, checkEach } from '../../spec/checked.ts';
import { refuse } from '../../spec/errors.ts';
import type { Model } from '../../spec/model.ts';
import type { Field, Problem } from '../../spec/problem.ts';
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

export type InitialData = Pick<Model, 'initial' | 'initialRange'>;

export function initialDataOf(
  { initial }: Problem,
  scheme: Scheme,
  { nodes, z }: Pick<Model, 'nodes' | 'z'>,
  stated: ExactSolution | undefined,
  readTable: TableReader,
): Checked<InitialData> {
  const names = fieldNames(scheme);
  const sample = (source: Field, name: string): Float64Array => {
    const values = sampleField(source, `initial.${name}`, nodes, z, readTable);
    const j = scheme.claims.nonNegative?.includes(name) ? values.findIndex((value) => value < 0) : -1;
    if (j >= 0)
      refuse(`initial.${name}`, `the value is negative (${values[j]}) in ${describeCell(nodes, j)}`);
    return values;
  };
  return pipe(
    attempt((): readonly Field[] =>
      initial === 'exact'
        ? sampleSolution(
            stated ?? refuse('initial', '"exact" needs the key exact as formulas or carrier-greenspan'),
            nodes,
            0,
          )
        : names.map((name) => initial[name]),
    ),
    E.flatMap((sources) =>
      checkEach(sources, (source, field) => attempt(() => sample(source, names[field]))),
    ),
    E.map((fields) => ({ initial: fields })),
  );
}

/** The keys from which `initialDataOf` gives these same data, with nothing left to sample. */
export function completeInitialData(scheme: Scheme, { initial }: InitialData): Pick<Problem, 'initial'> {
  return { initial: Object.fromEntries(fieldNames(scheme).map((name, field) => [name, initial[field]])) };
}

/** Refuses the states that the rule refuses, and settles the rest as an update would. */
export function settleInitialData(rule: Rule, initial: Fields, nodes: Float64Array): void {
  for (let j = 0; j < nodes.length - 1; j++) {
    const fault = rule.refuse?.(stateAt(initial, j));
    if (fault !== undefined) refuse('initial', `in ${describeCell(nodes, j)}, ${fault}`);
    rule.settle?.(initial, j);
  }
}
