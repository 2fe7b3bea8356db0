import { type Bool, isBool, isTerm, type Num, type Scalar, type Sort, sortOf, term } from './term.ts';

type Bools = readonly (Bool | readonly Bool[])[];

export function not(a: Bool): Bool {
  if (!isTerm(a)) return !a;
  return a.operator === 'not' && a.signature === null ? (a.operands[0] as Bool) : term('Bool', 'not', [a]);
}

export function and(...all: Bools): Bool {
  const open = [...new Set(all.flat())].filter((a) => a !== true);
  if (open.includes(false)) return false;
  return open.length > 1 ? term('Bool', 'and', open) : (open[0] ?? true);
}

export function conjunctsOf(a: Bool): readonly Bool[] {
  return isTerm(a) && a.operator === 'and' && a.signature === null ? (a.operands as Bool[]) : [a];
}

export const or = (...any: Bools): Bool => not(and(any.flat().map(not)));

export const implies = (premise: Bool, ...conclusions: Bools): Bool => or(not(premise), and(...conclusions));

export function commonSort(a: Scalar, b: Scalar): Sort {
  return sortOf(a) === sortOf(b) ? sortOf(a) : 'Real';
}

export function ite(condition: Bool, a: Num, b: Num): Num;
export function ite(condition: Bool, a: Bool, b: Bool): Bool;
export function ite(condition: Bool, a: Scalar, b: Scalar): Scalar;
export function ite(condition: Bool, a: Scalar, b: Scalar): Scalar {
  if (!isTerm(condition)) return condition ? a : b;
  if (a === b) return a;
  if (typeof a === 'boolean') return a ? or(condition, b as Bool) : and(not(condition), b as Bool);
  if (typeof b === 'boolean') return ite(not(condition), b, a);
  return term(commonSort(a, b), 'ite', [condition, a, b]);
}

/** An unknown is finite, so any finite number compares with ±∞ and NaN as it does. */
export const isExtreme = (a: unknown): boolean => typeof a === 'number' && !Number.isFinite(a);
const standIn = (a: Num): number => (isTerm(a) ? 0 : a);
const isDecided = (a: Num, b: Num): boolean => (!isTerm(a) && !isTerm(b)) || isExtreme(a) || isExtreme(b);

/** A term as another term plus a whole number. */
function offsetOf(a: Scalar): [base: Scalar, offset: number] {
  if (!isTerm(a) || a.signature !== null || (a.operator !== '+' && a.operator !== '-')) return [a, 0];
  const [first, second] = a.operands;
  if (typeof second !== 'number' || second !== (second | 0)) return [a, 0];
  const [base, offset] = offsetOf(first);
  return [base, a.operator === '+' ? offset + second : offset - second];
}

/** b − a if that is plain to see, so that a loop from j − 2 to j + 2 has a known length. */
function gap(a: Scalar, b: Scalar): number | null {
  const [[base, offset], [otherBase, otherOffset]] = [offsetOf(a), offsetOf(b)];
  return base === otherBase ? otherOffset - offset : null;
}

export function eq(a: Scalar, b: Scalar): Bool {
  if (gap(a, b) !== null) return gap(a, b) === 0;
  if ((!isTerm(a) && !isTerm(b)) || isExtreme(a) || isExtreme(b) || isBool(a) !== isBool(b)) return false;
  return term('Bool', '=', [a, b]);
}

export function le(a: Num, b: Num): Bool {
  if (isDecided(a, b)) return standIn(a) <= standIn(b);
  const known = gap(a, b);
  return known === null ? term('Bool', '<=', [a, b]) : known >= 0;
}

export function lt(a: Num, b: Num): Bool {
  return isDecided(a, b) ? standIn(a) < standIn(b) : not(le(b, a));
}

export const ge = (a: Num, b: Num): Bool => le(b, a);
export const gt = (a: Num, b: Num): Bool => lt(b, a);

/** a ≤ b ≤ c ≤ … */
export const ordered = (...chain: Num[]): Bool => and(chain.slice(1).map((b, index) => le(chain[index], b)));
