import type { Fields, Range, ScalarLaw } from '../../../../spec/scheme.ts';

/** What every part of a Galerkin rule needs to know. */
export interface Setting {
  readonly degree: number;
  readonly law: ScalarLaw;
  readonly range: Range;
  /** See `steepestOf`. */
  readonly steepest: number | undefined;
}

export function clamp(value: number, lo: number, hi: number): number {
  return Math.max(lo, Math.min(value, hi));
}

/** How far cell j's polynomial is from its mean at ξ, which runs from −1 to 1 over the cell. */
export function departure(degree: number, fields: Fields, j: number, ξ: number): number {
  let sum = fields[1][j] * ξ;
  if (degree > 1) sum += fields[2][j] * (1.5 * ξ * ξ - 0.5);
  if (degree > 2) sum += fields[3][j] * ((2.5 * ξ * ξ - 1.5) * ξ);
  return sum;
}

/**
 * The predictor: cell j's polynomial carried along characteristics, u = p(ξ − f′(u) τ), where τ = 2 t / Δx.
 * Each round of the iteration gains one order. The law is asked only within the range of the data.
 */
export function carried(
  { degree, law, range }: Setting,
  fields: Fields,
  j: number,
  ξ: number,
  τ: number,
): number {
  const mean = fields[0][j];
  let value = mean + departure(degree, fields, j, ξ);
  for (let round = 0; round < degree; round++)
    value = mean + departure(degree, fields, j, ξ - law.slope(clamp(value, range[0], range[1])) * τ);
  return value;
}
