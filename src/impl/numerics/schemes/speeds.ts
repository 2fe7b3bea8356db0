import { blankStencil, type Rule, type Scheme, type State } from '../../../spec/scheme.ts';

/** Asks a rule for K Δx on a uniform mesh, given the state of each cell of a stencil. */
export function speedProbe(scheme: Scheme, rule: Rule): (stateOf: (cell: number) => State) => number {
  const width = 2 * scheme.reach + 1;
  const stencil = blankStencil(scheme.fields?.length ?? 1, width);
  stencil.dx.fill(1);
  return (stateOf) => {
    for (let cell = 0; cell < width; cell++) {
      const state = stateOf(cell);
      for (let field = 0; field < state.length; field++) stencil.fields[field][cell] = state[field];
    }
    return rule.speed(stencil, scheme.reach);
  };
}

/** max(K₁, K₂) over a range of scalar values, as in the paper's bound on Δt_min. */
export function topSpeedOver(scheme: Scheme, rule: Rule, lo: number, hi: number): number {
  const probe = speedProbe(scheme, rule);
  let top = 0;
  for (let pattern = 0; pattern < 2 ** (2 * scheme.reach + 1); pattern++) {
    top = Math.max(
      top,
      probe((cell) => [(pattern >> cell) & 1 ? hi : lo]),
    );
  }
  return top;
}
