import { refuse } from '../../spec/errors.ts';
import { LIMITS } from '../../spec/limits.ts';
import { blankFields, type Range } from '../../spec/scheme.ts';
import { attainedRange } from '../numerics/averages/attained-range.ts';
import { projected } from '../numerics/averages/projection.ts';
import { extent } from './nodes.ts';

/** A function of x, which may also read the bed of the cell j that x lies in. */
export type Profile = (x: number, j: number) => number;

/** The means of a profile over the cells, then as many further Legendre coefficients as are asked for. */
export function projectedOnCells(profile: Profile, nodes: Float64Array, moments = 0): Float64Array[] {
  const fields = blankFields(moments + 1, nodes.length - 1);
  for (let j = 0; j < nodes.length - 1; j++) {
    const coefficients = projected((x) => profile(x, j), nodes[j], nodes[j + 1], moments);
    for (let k = 0; k <= moments; k++) fields[k][j] = coefficients[k];
  }
  return fields;
}

/**
 * The range of a scalar function, which its means fall short of by Δx². A limiter that held to the means would
 * clip every smooth extremum. `stated` is what the problem says of it.
 */
export function initialRangeOf(
  means: Float64Array,
  profile: Profile | undefined,
  nodes: Float64Array,
  stated: readonly number[] = [],
): Range {
  const [lo, hi] = extent(means);
  if (stated[0] > stated[1])
    refuse('initialRange', `${stated[0]} is above ${stated[1]}; the least comes first`);
  const all = [lo, hi, ...stated, ...(profile ? attainedRange((x) => profile(x, 0), nodes) : [])];
  const wild = all.find((value) => !(Math.abs(value) <= LIMITS.magnitude));
  if (wild !== undefined)
    refuse(
      'initial.u',
      `the formula reaches ${wild}; expected a number of magnitude at most ${LIMITS.magnitude}`,
    );
  return [Math.min(...all), Math.max(...all)];
}
