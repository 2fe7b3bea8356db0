import type { ProblemFacts, Range, ScalarLaw, ScalarScheme, Stencil } from 'tvd-lts';

/** A face value may be θ times as far from its mean as the mean is from the opposite bound. */
const θ = 3;
/** Two-point Gauss quadrature, as shares of the span from its middle. */
const GAUSS = [-1, 1].map((sign) => sign / Math.sqrt(12));

interface Setting {
  readonly law: ScalarLaw;
  readonly range: Range;
  readonly facts: ProblemFacts | undefined;
}

const clamp = (value: number, lo: number, hi: number): number => Math.max(lo, Math.min(value, hi));

/** The parabola with the means of cells j − 1, j and j + 1, as a function of x − x_j at cell j's last update. */
function parabola(law: ScalarLaw, { fields: [u], dx, age }: Stencil, j: number): (x: number) => number {
  const [left, right] = [-1, 1].map((side) => {
    // A neighbour that was updated at another time is moved along its characteristic.
    const centres = 0.5 * (dx[j] + dx[j + side]);
    const moved = centres + side * law.slope(u[j + side]) * (age[j + side] - age[j]);
    const distance = Math.max(moved, 0.75 * centres);
    const lever = distance + (dx[j + side] ** 2 - dx[j] ** 2) / (12 * distance);
    return { slope: (side * (u[j + side] - u[j])) / distance, lever: Math.max(lever, 0.25 * distance) };
  });
  const bend = (right.slope - left.slope) / (right.lever + left.lever);
  const slope = right.slope - bend * right.lever;
  return (x) => u[j] + slope * x + bend * (x * x - dx[j] ** 2 / 12);
}

/** The values that cell j may show at its faces, whatever the ages. `speed` covers them. */
function shown({ range: [m, M], facts }: Setting, { fields: [u], dx }: Stencil, j: number): Range {
  let spread = Math.abs(u[j] - u[j - 1]) + Math.abs(u[j + 1] - u[j]);
  if (facts && !facts.isConvex) {
    // Antidiffusion that vanishes as Δx^¾ leaves no room for a shock that breaks the entropy condition.
    const share = dx[j] / facts.length;
    spread = Math.min(spread, (M - m) * Math.sqrt(share * Math.sqrt(share)));
  }
  return [Math.min(u[j], Math.max(u[j] - spread, m)), Math.max(u[j], Math.min(u[j] + spread, M))];
}

/** The value of cell j at its right (+1) or left (−1) face, t seconds after the cell's last update. */
function faceValue(setting: Setting, cells: Stencil, j: number, towards: 1 | -1, t: number): number {
  const { law, range } = setting;
  const [u] = cells.fields;
  const [lo, hi] = shown(setting, cells, j);
  const at = parabola(law, cells, j);
  const face = 0.5 * towards * cells.dx[j];
  // Along the characteristic, u = p(x − f′(u) t). Each round gains one order.
  let value = u[j];
  for (let round = 0; round < 2; round++) value = clamp(at(face - law.slope(value) * t), lo, hi);
  return clamp(value, u[j] - θ * Math.max(range[1] - u[j], 0), u[j] + θ * Math.max(u[j] - range[0], 0));
}

/** Third-order finite volumes with a maximum principle. */
export default {
  name: 'third-order',
  reach: 2,
  cellAverages: true,
  claims: { maximumPrinciple: true, conserved: ['u'] },
  rule: (law, numericalFlux, range = [-Infinity, Infinity], facts = undefined) => ({
    flux(cells, j, flux) {
      const { age, span = 0 } = cells;
      const [early, late] = GAUSS.map((share) =>
        numericalFlux.at(
          faceValue({ law, range, facts }, cells, j, 1, age[j] + share * span),
          faceValue({ law, range, facts }, cells, j + 1, -1, age[j + 1] + share * span),
        ),
      );
      flux[0] = 0.5 * (early + late);
    },
    speed(cells, j) {
      const [left, own, right] = [-1, 0, 1].map((side) => shown({ law, range, facts }, cells, j + side));
      const [lo, hi] = [Math.min(left[0], own[0], right[0]), Math.max(left[1], own[1], right[1])];
      return (1 + θ) * numericalFlux.lipschitz(lo, hi);
    },
    fluxNoise: law.noise,
  }),
} satisfies ScalarScheme;
