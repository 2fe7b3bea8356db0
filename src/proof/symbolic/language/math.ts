import { demand } from '../paths/explore.ts';
import { refuse } from '../refusal.ts';
import { abs, add, ceil, floor, max, min, sign, trunc } from '../terms/arithmetic.ts';
import { le, ordered } from '../terms/logic.ts';
import { isTerm, type Num, unknownFunction } from '../terms/term.ts';
import { leadingZeros } from './bits.ts';
import { numberOf, power } from './operators.ts';

/** Of these functions, Z3 is told only that they are functions. */
const opaque = (name: string): ((a: Num) => Num) => unknownFunction(`Math.${name}`, ['Real'], 'Real');

const ON_UNKNOWNS: Readonly<Record<string, (...operands: Num[]) => Num>> = {
  abs,
  ceil,
  floor,
  max,
  min,
  sign,
  trunc,
  pow: power,
  clz32: leadingZeros,
  round: (a) => floor(add(a, 0.5)),
  ...Object.fromEntries(['sin', 'cos', 'atan', 'tanh', 'exp'].map((name) => [name, opaque(name)])),
  acos(a) {
    demand('no arc cosine is taken outside [−1, 1]', ordered(-1, a, 1));
    return opaque('acos')(a);
  },
  sqrt(a) {
    demand('no root of a negative number is taken', le(0, a));
    return opaque('sqrt')(a);
  },
};

export function mathMember(name: string): unknown {
  const native: unknown = Reflect.get(Math, name);
  if (typeof native !== 'function') return native;
  return (...operands: unknown[]): unknown => {
    if (name === 'random') refuse('Math.random');
    if (!operands.map(numberOf).some(isTerm)) return native(...operands);
    return (ON_UNKNOWNS[name] ?? refuse(`Math.${name} of an unknown`))(...operands.map(numberOf));
  };
}
