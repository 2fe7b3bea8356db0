import { ε } from '../../rounding.ts';

export const ε32: number = 2 ** -23;

/**
 * What another solver's own rounding may do, as a share of the data's magnitude. Its operations are unknown, and
 * so are its steps between two rows, so these are set and not derived. They do not grow along a trace.
 */
export const ARITHMETIC = {
  /** To one value. A stable scheme damps these errors. */
  value: { double: 2 ** 8 * ε, single: 4 * ε32 },
  /** To a sum, which keeps them: the rounded weights ⅓ and ⅔ of a Runge-Kutta step lose ε/4 of it. */
  sum: { double: 2 ** 16 * ε, single: 16 * ε32 },
} as const;
