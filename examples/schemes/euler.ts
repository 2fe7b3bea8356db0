import type { Rule, State, Stencil, SystemScheme } from 'tvd-lts';

interface Gas {
  readonly state: State;
  readonly flux: State;
  readonly speed: number;
}

function eulerRule(gamma: number): Rule {
  const pressureOf = ([rho, m, E]: State): number => (gamma - 1) * (E - (0.5 * m * m) / rho);
  const gasIn = ({ fields }: Stencil, j: number): Gas => {
    const state = fields.map((field) => field[j]);
    const [rho, m, E] = state;
    const [u, p] = [m / rho, pressureOf(state)];
    return { state, flux: [m, m * u + p, (E + p) * u], speed: Math.abs(u) + Math.sqrt((gamma * p) / rho) };
  };
  return {
    flux(cells, j, flux) {
      const [left, right] = [gasIn(cells, j), gasIn(cells, j + 1)];
      const speed = Math.max(left.speed, right.speed);
      for (let field = 0; field < 3; field++) {
        flux[field] =
          0.5 * (left.flux[field] + right.flux[field] - speed * (right.state[field] - left.state[field]));
      }
    },
    speed: (cells, j) =>
      Math.max(gasIn(cells, j - 1).speed, gasIn(cells, j).speed, gasIn(cells, j + 1).speed),
    reflect: ([rho, m, E]) => [rho, -m, E],
    refuse: (state) =>
      state[0] > 0 && pressureOf(state) > 0 ? undefined : 'density and pressure must be positive',
  };
}

/** The Euler equations of an ideal gas with the local Lax-Friedrichs flux: density, momentum and energy. */
export default {
  name: 'euler',
  fields: ['rho', 'm', 'E'],
  reach: 1,
  parameters: { gamma: 1.4 },
  claims: { conserved: ['rho', 'm', 'E'], nonNegative: ['rho', 'E'] },
  rule: ({ gamma }) => eulerRule(gamma),
  // Random boundary data mix the fields of two samples, so every such mix must have a positive pressure.
  sample: ([density, drift, heat]) => [0.2 + density, drift - 0.5, 0.7 + 2 * heat],
} satisfies SystemScheme;
