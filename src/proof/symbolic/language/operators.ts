import { branch, deadEnd, demand } from '../paths/explore.ts';
import { isBlend } from '../paths/join.ts';
import { refuse } from '../refusal.ts';
import { add, div, mul, neg, sub, trunc } from '../terms/arithmetic.ts';
import { eq, ge, gt, isExtreme, le, lt, not } from '../terms/logic.ts';
import { type Bool, isBool, isNum, isTerm, type Num, type Scalar } from '../terms/term.ts';
import { BIT_OPERATORS } from './bits.ts';

const HIGHEST_POWER = 16;

/** Text made from an unknown. It can be stored, and nothing else. */
export const UNKNOWN_TEXT = Symbol('unknown text');

export function truthOf(value: unknown): Bool {
  if (value === UNKNOWN_TEXT) refuse('a test of text made from an unknown');
  if (!isTerm(value)) return Boolean(value);
  return value.sort === 'Bool' ? value : not(eq(value, 0));
}

export function numberOf(value: unknown): Num {
  if (value === undefined) deadEnd('no missing value is used as a number');
  return isNum(value) ? value : refuse('arithmetic on what is no number');
}

function strictlyEqual(a: unknown, b: unknown): Bool {
  if (a === UNKNOWN_TEXT || b === UNKNOWN_TEXT) refuse('a comparison of text made from an unknown');
  if ((isBlend(a) && Array.isArray(b)) || (isBlend(b) && Array.isArray(a))) refuse('a comparison of arrays');
  return (isNum(a) && isNum(b)) || (isBool(a) && isBool(b)) ? eq(a, b) : a === b;
}

/** Beside ±∞, NaN or a divisor of zero, only the sign of an unknown matters. */
const signOf = (a: Num): number => (isTerm(a) ? (branch(gt(a, 0)) ? 1 : branch(lt(a, 0)) ? -1 : 0) : a);

function arithmetic(operate: (a: Num, b: Num) => Num): (a: Num, b: Num) => Num {
  return (a, b) => (isExtreme(a) || isExtreme(b) ? operate(signOf(a), signOf(b)) : operate(a, b));
}

function divide(a: Num, b: Num): Num {
  if (isTerm(b)) demand('a divisor is not zero', not(eq(b, 0)));
  return b === 0 || isExtreme(a) || isExtreme(b) ? signOf(a) / signOf(b) : div(a, b);
}

export function power(a: Num, b: Num): Num {
  if (!isTerm(a) && !isTerm(b)) return a ** b;
  if (isTerm(b) || !Number.isInteger(b) || Math.abs(b) > HIGHEST_POWER)
    return refuse('this power of an unknown');
  return b < 0 ? divide(1, power(a, -b)) : mul(...new Array<Num>(b).fill(a));
}

function remainder(a: Num, b: Num): Num {
  return isTerm(a) || isTerm(b)
    ? sub(a, mul(b, trunc(divide(a, b === 0 || isExtreme(b) ? refuse(`% ${b}`) : b))))
    : a % b;
}

const ON_NUMBERS: Readonly<Record<string, (a: Num, b: Num) => Scalar>> = {
  '+': arithmetic(add),
  '-': arithmetic(sub),
  '*': arithmetic(mul),
  '/': divide,
  '%': remainder,
  '**': power,
  '<': lt,
  '<=': le,
  '>': gt,
  '>=': ge,
  ...BIT_OPERATORS,
};

export function binary(operator: string, a: unknown, b: unknown): unknown {
  if (operator === '===') return strictlyEqual(a, b);
  if (operator === '!==') return not(strictlyEqual(a, b));
  if (operator === '+' && typeof a === 'string' && typeof b === 'string') return a + b;
  return (ON_NUMBERS[operator] ?? refuse(`the operator ${operator}`))(numberOf(a), numberOf(b));
}

export function unary(operator: string, a: unknown): unknown {
  if (operator === '!') return not(truthOf(a));
  if (operator === '-') return neg(numberOf(a));
  if (operator === '+') return numberOf(a);
  if (operator === '~') return binary('^', a, -1);
  if (operator !== 'typeof') return refuse(`the operator ${operator}`);
  return isNum(a) ? 'number' : isBool(a) ? 'boolean' : a === UNKNOWN_TEXT ? 'string' : typeof a;
}
