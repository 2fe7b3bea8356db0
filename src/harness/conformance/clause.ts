import { fluxError } from '../../invariants/rounding.ts';
import type { Scheme, Stencil } from '../../spec/scheme.ts';
import type { Probe } from './probe.ts';

export type Evidence = Readonly<Record<string, number | string>>;

/** One promise of the Scheme contract. `test` returns the values that break it, if any do. */
export interface Clause {
  readonly promise: string;
  appliesTo(scheme: Scheme): boolean;
  test(probe: Probe): Evidence | undefined;
}

/** All that a rule may read of a probe's cells, to the last digit. The cell in question is the middle one. */
export function shown({ fields, dx, z, age, span = 0, manning }: Stencil): Evidence {
  const list = (values: Float64Array): string => `[${values.subarray(1, -1).join(', ')}]`;
  return {
    cells: fields.map(list).join(' '),
    dx: list(dx),
    ...(z.some((height) => height !== 0) && { z: list(z) }),
    ...(manning && { manning: list(manning) }),
    age: list(age),
    span,
  };
}

/** The rounding error of two fluxes of a scalar scheme among these values. */
export function scalarError(probe: Probe, cells: Stencil): number {
  const sizes = cells.fields[0].map((u, place) => {
    const reach = cells.fields.reduce((sum, values) => sum + Math.abs(values[place]), 0);
    return Math.abs(probe.law?.f(u) ?? 0) + probe.speed(cells) * reach;
  });
  return 2 * fluxError(Math.max(...sizes), probe.model.rule.fluxNoise ?? 0);
}
