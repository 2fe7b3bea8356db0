import { apply, type Formula, type Operator } from '../../../spec/formula.ts';
import { encloser, type Interval } from './enclose.ts';
import { evaluator, isConstant } from './evaluate.ts';

const MOST_PIECES = 100_000;

/** The operators that are level between their jumps. */
// biome-ignore format: a list
const STEPS: readonly Operator[] = ['<', '<=', '>', '>=', '==', '!=', '&&', '||', '!', 'sign', 'floor', 'ceil', 'round'];

/** The parts of a formula that take whole values. It can jump only where one of them changes. */
function switchesOf(formula: Formula): Formula[] {
  if (!('operands' in formula) || isConstant(formula)) return [];
  const { operator, operands } = formula;
  const [a, b] = operands;
  const inner = operands.flatMap(switchesOf);
  if (operator === '?') return [apply('!', a), ...inner];
  if (operator === 'mod') return [apply('floor', apply('/', a, b)), ...inner];
  if (operator === 'atan2') return [apply('==', a, { constant: 0 }), ...inner];
  return STEPS.includes(operator) ? [formula, ...inner] : inner;
}

/** Whether the formula may pass from one of its pieces to another within an interval. */
export function maySwitch(formula: Formula): (over: Interval) => boolean {
  const switches = switchesOf(formula).map(encloser);
  return (over) => switches.map((enclose) => enclose(over)).some(([least, most]) => least !== most);
}

/** A place where two pieces meet, and how far apart they are there beyond what their slope explains. */
export interface Seam {
  readonly at: number;
  /** Not a number if the search gave up here. */
  readonly gap: number;
}

/** Closes in on every switch, until the formula varies by `negligible` or the numbers run out. */
export function widestSeam(formula: Formula, range: Interval, slope: number, negligible: number): Seam {
  const [at, enclose, switches] = [evaluator(formula), encloser(formula), maySwitch(formula)];
  const finest = 2 * Number.EPSILON * Math.max(-range[0], range[1]);
  const pieces = [range];
  let widest = { at: range[0], gap: 0 };
  for (let count = 0, piece = pieces.pop(); piece; piece = pieces.pop()) {
    const [lo, hi] = piece;
    const middle = 0.5 * (lo + hi);
    if (++count > MOST_PIECES) return { at: middle, gap: Number.NaN };
    if (!switches(piece)) continue;
    const [least, most] = enclose(piece);
    if (most - least <= negligible) continue;
    if (hi - lo > finest) {
      pieces.push([middle, hi], [lo, middle]);
      continue;
    }
    // Pieces may leave out the very point at which they meet, which is mostly a round number.
    const round = Math.abs(middle) <= finest ? 0 : Number(middle.toPrecision(14));
    for (const u of [hi, middle, Math.min(Math.max(round, range[0]), range[1])]) {
      const gap = Math.abs(at(u) - at(lo)) - slope * Math.abs(u - lo);
      if (gap > widest.gap) widest = { at: round, gap };
    }
  }
  return widest;
}
