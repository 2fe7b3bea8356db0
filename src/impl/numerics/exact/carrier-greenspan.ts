import besselJ0 from '@stdlib/math-base-special-besselj0';
import besselJ1 from '@stdlib/math-base-special-besselj1';
import type { State } from '../../../spec/scheme.ts';

/**
 * Newton's method kept inside a bracket. The amplitude is at the breaking limit, where the map is singular
 * at the shoreline, so an unguarded iteration would leave.
 */
function increasingRoot(
  valueAndSlope: (x: number) => [number, number],
  below: number,
  above: number,
): number {
  let [lo, hi] = [below, above];
  let x = 0.5 * (lo + hi);
  for (let round = 0; round < 100; round++) {
    const [value, slope] = valueAndSlope(x);
    const newton = x - value / slope;
    if (value === 0 || Math.abs(newton - x) < 1e-14) break;
    if (value < 0) lo = x;
    else hi = x;
    x = newton > lo && newton < hi ? newton : 0.5 * (lo + hi);
    if (hi - lo < 1e-15) break;
  }
  return x;
}

/** Position, velocity and dx/dh of the water of depth h at time t. */
function atDepth(h: number, t: number): { x: number; u: number; xPerDepth: number } {
  const sigma = 4 * Math.sqrt(h);
  const j0 = besselJ0(sigma);
  const ratio = sigma > 0 ? besselJ1(sigma) / sigma : 0.5;
  // θ = λ − π and t = λ/2 − u, with u = −ratio sin θ.
  const drift = 2 * t - Math.PI;
  const theta = increasingRoot(
    (angle) => [angle + 2 * ratio * Math.sin(angle) - drift, 1 + 2 * ratio * Math.cos(angle)],
    drift - 1,
    drift + 1,
  );
  const [sin, cos] = [Math.sin(theta), Math.cos(theta)];
  const u = -ratio * sin;
  const ratioPerDepth = sigma > 1e-3 ? (8 * (j0 - 2 * ratio)) / sigma ** 2 : -1;
  const thetaPerDepth = (-2 * ratioPerDepth * sin) / (1 + 2 * ratio * cos);
  const xPerDepth = -2 * ratio * cos - 1 - (0.25 * j0 * sin + 0.5 * u) * thetaPerDepth;
  return { x: 0.25 * j0 * cos - h - 0.5 * u * u, u, xPerDepth };
}

/** Carrier and Greenspan's standing wave on the bed z = x, with g = 1, amplitude 1 and phase −π. */
export function carrierGreenspan(x: number, t: number): State {
  if (x >= atDepth(0, t).x) return [0, 0];
  const h = increasingRoot(
    (depth) => {
      const water = atDepth(depth, t);
      return [x - water.x, -water.xPerDepth];
    },
    Math.max(0, -x - 0.375),
    0.25 - x,
  );
  return [h, h * atDepth(h, t).u];
}
