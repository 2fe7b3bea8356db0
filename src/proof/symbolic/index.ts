// The symbolic executor: it runs a module's own text on unknowns, and returns formulas for Z3.

export { Row } from './language/library.ts';
export { type Edit, Sources } from './modules.ts';
export {
  branch,
  type Demand,
  deadEnd,
  demand,
  type Exploration,
  execute,
  explore,
  joined,
} from './paths/explore.ts';
export { leavingNothing, writable } from './paths/heap.ts';
export { oneValue } from './paths/one-value.ts';
export { Refusal, refuse } from './refusal.ts';
export { abs, add, div, floor, max, min, mul, neg, sign, sub } from './terms/arithmetic.ts';
export { linearised } from './terms/linearise.ts';
export { and, eq, ge, gt, implies, ite, le, lt, not, or, ordered } from './terms/logic.ts';
export {
  type Bool,
  bool,
  int,
  isBool,
  isNum,
  isTerm,
  type Num,
  real,
  type Scalar,
  subterms,
  type Term,
  term,
  unknownFunction,
} from './terms/term.ts';

import type { Bool, Num } from './terms/term.ts';

/** A type as the executor sees it: any number or truth value in it may be an unknown. */
export type Symbolic<Value> = Value extends number
  ? Num
  : Value extends boolean
    ? Bool
    : Value extends Float64Array
      ? Num[]
      : Value extends new (
            ...values: infer Values
          ) => infer Instance
        ? new (
            ...values: { [Key in keyof Values]: Symbolic<Values[Key]> }
          ) => Symbolic<Instance>
        : Value extends (...values: infer Values) => infer Result
          ? (...values: { [Key in keyof Values]: Symbolic<Values[Key]> }) => Symbolic<Result>
          : Value extends object
            ? { [Key in keyof Value]: Symbolic<Value[Key]> }
            : Value;
