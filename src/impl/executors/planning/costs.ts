import type { SetUp } from '../../problem/set-up.ts';

/** Seconds on one core, to within a factor of two or so. They steer choices and promise nothing. */
export interface Costs {
  readonly cell: number;
  /** An update with its two pushes, besides its cells. */
  readonly update: number;
}

export const CHECKED_COSTS: Costs = { cell: 5e-7, update: 2e-5 };

/** For the executors that do not check. */
export function costsOf({ model }: SetUp, store: 'kernel' | 'arrays' = 'kernel'): Costs {
  const { initial, scheme } = model;
  // A wider stencil and more fields each mean more arithmetic.
  const weight = initial.length * scheme.reach ** 2;
  return store === 'kernel'
    ? { cell: 1.5e-9 * weight, update: 2e-7 + 1e-7 * weight }
    : { cell: 2e-8 * weight, update: 1e-6 + 2e-7 * weight };
}

export function secondsFor(costs: Costs, cellUpdates: number, updates: number): number {
  return costs.cell * cellUpdates + costs.update * updates;
}
