import type { End } from '../../spec/end.ts';
import { refuse } from '../../spec/errors.ts';
import { parseFormula } from '../../spec/formula.ts';
import { LIMITS } from '../../spec/limits.ts';
import { fieldNames, type Scheme, type State } from '../../spec/scheme.ts';
import type { Interval } from '../numerics/formula/enclose.ts';
import { evaluator, isConstant } from '../numerics/formula/evaluate.ts';
import { rangeOver } from '../numerics/formula/range-over.ts';

const SAMPLES = 64;

/** One entry for each field; undefined where the field is left free. */
export type Given = readonly (number | undefined)[];

/** The values given at one end over the whole run. */
export interface BoundaryData {
  at(seconds: number): Given;
  readonly changes: 'never' | 'sometimes' | 'always';
  readonly ranges: readonly (Interval | undefined)[];
  /** Times spread over the run, with those of the extremes among them. */
  readonly sampleTimes: readonly number[];
}

/** The index of the first value that cannot be used, or −1. */
export function invalidField(scheme: Scheme, given: Given): number {
  const names = fieldNames(scheme);
  return given.findIndex(
    (value = 0, field) =>
      !(Math.abs(value) <= LIMITS.magnitude) ||
      (value < 0 && scheme.claims.nonNegative?.includes(names[field])),
  );
}

const evenTimes = (tEnd: number): number[] =>
  Array.from({ length: SAMPLES + 1 }, (_, i) => (tEnd * i) / SAMPLES);

function fromSolution(solution: (t: number) => State, tEnd: number): BoundaryData {
  const sampleTimes = evenTimes(tEnd);
  const states = sampleTimes.map(solution);
  const ranges = states[0].map((_, field): Interval => {
    const values = states.map((state) => state[field]);
    return [Math.min(...values), Math.max(...values)];
  });
  return { at: solution, changes: 'always', ranges, sampleTimes };
}

function fromFormulas(
  end: Exclude<End, string>,
  key: string,
  names: readonly string[],
  tEnd: number,
): BoundaryData {
  const formulas = names.map((name) =>
    end[name] === undefined ? undefined : parseFormula(String(end[name]), ['t'], `${key}.${name}`),
  );
  if (formulas.every((formula) => formula === undefined))
    refuse(key, `give a value for ${names.join(' or ')}`);
  const evaluators = formulas.map((formula) => formula && evaluator(formula));
  const bounds = formulas.map((formula) => formula && rangeOver(formula, [0, tEnd]));
  const constant = formulas.every((formula) => formula === undefined || isConstant(formula));
  return {
    at: (seconds) => evaluators.map((valueAt) => valueAt?.(seconds)),
    changes: constant ? 'never' : 'sometimes',
    ranges: bounds.map((bound) => bound && [bound.lo, bound.hi]),
    sampleTimes: constant ? [0] : [...evenTimes(tEnd), ...bounds.flatMap((bound) => bound?.witnesses ?? [])],
  };
}

/** Undefined for an outflow or a wall. `solution` is the exact solution at this end, if one is stated. */
export function boundaryDataOf(
  end: End,
  key: string,
  scheme: Scheme,
  tEnd: number,
  solution: ((t: number) => State) | undefined,
): BoundaryData | undefined {
  if (end === 'outflow' || end === 'wall') return undefined;
  const names = fieldNames(scheme);
  const data =
    end === 'exact'
      ? fromSolution(
          solution ?? refuse(key, '"exact" needs the key exact as formulas or carrier-greenspan'),
          tEnd,
        )
      : fromFormulas(end, key, names, tEnd);
  for (const seconds of data.sampleTimes) {
    const given = data.at(seconds);
    const field = invalidField(scheme, given);
    if (field < 0) continue;
    const value = given[field] as number;
    const fault = Math.abs(value) <= LIMITS.magnitude ? 'is negative' : 'is not a usable number';
    refuse(`${key}.${names[field]}`, `the value ${fault} (${value}) at t = ${seconds}`);
  }
  return data;
}
