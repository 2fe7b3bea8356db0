import type { Formula, Operator } from '../../../spec/formula.ts';
import { evaluator, isConstant, operationOf } from './evaluate.ts';

export type Interval = readonly [lo: number, hi: number];

const EVERYTHING: Interval = [-Infinity, Infinity];
const ZERO: Interval = [0, 0];
const EITHER: Interval = [0, 1];
/** V8's elementary functions are within one unit in the last place; this allows four. */
const ROUNDING = 4 * Number.EPSILON;

/** An end that is not a number says nothing about the values. */
function between(lo: number, hi: number): Interval {
  return lo <= hi ? [lo, hi] : EVERYTHING;
}

const hull = (a: Interval, b: Interval): Interval => between(Math.min(a[0], b[0]), Math.max(a[1], b[1]));
const point = (value: number): Interval => between(value, value);
const holdsZero = (a: Interval): boolean => a[0] <= 0 && a[1] >= 0;

function outward(a: Interval): Interval {
  return between(a[0] * (1 - Math.sign(a[0]) * ROUNDING), a[1] * (1 + Math.sign(a[1]) * ROUNDING));
}

/** Whether the interval comes within rounding of phase + k·period for some k. */
function meets([lo, hi]: Interval, phase: number, period: number): boolean {
  const slack = 4 * ROUNDING * (Math.max(-lo, hi) + period);
  return Math.ceil((lo - slack - phase) / period) <= Math.floor((hi + slack - phase) / period);
}

function truth(a: Interval): Interval {
  if (a[0] === 0 && a[1] === 0) return ZERO;
  return holdsZero(a) ? EITHER : [1, 1];
}

function magnitude(a: Interval): Interval {
  return [Math.max(a[0], -a[1], 0), Math.max(-a[0], a[1])];
}

type IntervalOperation = (a: Interval, b: Interval) => Interval;

/** The range of an operation: its values at the corners, and at the turning points that lie inside. */
function intervalOperation(operator: Operator): IntervalOperation {
  const operation = operationOf(operator);
  const corners: IntervalOperation = (a, b) => {
    const p = operation(a[0], b[0]);
    const q = operation(a[1], b[0]);
    const r = b[0] === b[1] ? p : operation(a[0], b[1]);
    const s = b[0] === b[1] ? q : operation(a[1], b[1]);
    return between(Math.min(p, q, r, s), Math.max(p, q, r, s));
  };
  const wave =
    (crest: number): IntervalOperation =>
    (a, b) => {
      const [lo, hi] = outward(corners(a, b));
      return [meets(a, crest + Math.PI, 2 * Math.PI) ? -1 : lo, meets(a, crest, 2 * Math.PI) ? 1 : hi];
    };

  switch (operator) {
    case 'sin':
      return wave(Math.PI / 2);
    case 'cos':
      return wave(0);
    case 'tan':
      return (a, b) => (meets(a, Math.PI / 2, Math.PI) ? EVERYTHING : outward(corners(a, b)));
    case '/':
      return (a, b) => (holdsZero(b) ? EVERYTHING : outward(corners(a, b)));
    case '^':
      return (a, b) => {
        if (a[0] < 0 && (b[0] !== b[1] || (holdsZero(a) && b[0] < 0))) return EVERYTHING;
        return outward(holdsZero(a) ? hull(corners(a, b), corners(ZERO, b)) : corners(a, b));
      };
    case 'cosh':
    case 'sech':
    case 'hypot':
      return (a, b) => outward(corners(magnitude(a), magnitude(b)));
    case 'abs':
      return magnitude;
    case 'atan2':
      return (a, b) => outward(holdsZero(a) && b[0] <= 0 ? [-Math.PI, Math.PI] : corners(a, b));
    case 'mod':
      return (a, b) => {
        const turns = outward(
          between(Math.min(a[0] / b[0], a[1] / b[0]), Math.max(a[0] / b[0], a[1] / b[0])),
        );
        const oneTooth = b[0] === b[1] && Math.floor(turns[0]) === Math.floor(turns[1]);
        const slack = ROUNDING * magnitude(a)[1];
        const [lo, hi] = oneTooth ? corners(a, b) : hull(ZERO, b);
        return between(lo - slack, hi + slack);
      };
    case '==':
    case '!=':
      return (a, b) => (a[1] < b[0] || b[1] < a[0] ? corners(a, b) : EITHER);
    case '&&':
    case '||':
    case '!':
      return (a, b) => corners(truth(a), truth(b));
    default:
      // What is left is monotone in each argument, and some of it does not round.
      return /^([<>]=?|min|max|negate|sign|floor|ceil|round)$/.test(operator)
        ? corners
        : (a, b) => outward(corners(a, b));
  }
}

/** Gives an interval that holds every value of a formula in one variable over another interval. */
export type Encloser = (over: Interval) => Interval;

export function encloser(formula: Formula): Encloser {
  if ('variable' in formula) return (over) => over;
  if ('constant' in formula || isConstant(formula)) {
    const value = point(evaluator(formula)(0));
    return () => value;
  }
  const [a, b = (): Interval => ZERO, c] = formula.operands.map(encloser);
  if (formula.operator === '?') {
    return (over) => {
      const [always, ever] = truth(a(over));
      if (always) return b(over);
      return ever ? hull(b(over), c(over)) : c(over);
    };
  }
  const operation = intervalOperation(formula.operator);
  return (over) => operation(a(over), b(over));
}
