import { apply, type Formula } from '../../../spec/formula.ts';
import { evaluator, isConstant } from './evaluate.ts';

/** The same formula wherever it is defined, with a negative base of a root or a fractional power taken as 0. */
export function withPowersGuarded(formula: Formula): Formula {
  if (!('operands' in formula) || isConstant(formula)) return formula;
  const [base, ...others] = formula.operands.map(withPowersGuarded);
  const isFractional =
    formula.operator === 'sqrt' ||
    (formula.operator === '^' && isConstant(others[0]) && !Number.isInteger(evaluator(others[0])(0)));
  return apply(formula.operator, isFractional ? apply('max', base, { constant: 0 }) : base, ...others);
}
