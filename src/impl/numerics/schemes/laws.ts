import type { ScalarLawName } from '../../../spec/problem.ts';
import type { ScalarLaw } from '../../../spec/scheme.ts';

/** A law whose f′ is linear, so that |f′| is largest at an end of any range. */
function quadraticLaw(
  f: (u: number) => number,
  slope: (u: number) => number,
  maxCurvature: number,
  turningPoints: readonly number[],
): ScalarLaw {
  const maxSpeed = (lo: number, hi: number): number => Math.max(Math.abs(slope(lo)), Math.abs(slope(hi)));
  return { f, slope, maxSpeed, maxCurvature, turningPoints, noise: 0 };
}

export function advection(speed: number): ScalarLaw {
  return quadraticLaw(
    (u) => speed * u,
    () => speed,
    0,
    [],
  );
}

export const burgers: ScalarLaw = quadraticLaw(
  (u) => 0.5 * (u * u),
  (u) => u,
  1,
  [0],
);

export const traffic: ScalarLaw = quadraticLaw(
  (u) => u * (1 - u),
  (u) => 1 - 2 * u,
  2,
  [0.5],
);

/** Where f″ of the Buckley-Leverett law vanishes: the roots of 2u³ − 3u² + m/(1 + m). */
export function inflections(mobility: number): readonly number[] {
  const angle = Math.acos((1 - mobility) / (1 + mobility));
  return [0, 1, 2].map((turn) => 0.5 + Math.cos((angle + 2 * Math.PI * turn) / 3));
}

/** f(u) = u² / (u² + m (1 − u)²), on the whole real line. */
export function buckleyLeverett(mobility: number): ScalarLaw {
  const denominator = (u: number): number => u * u + mobility * ((1 - u) * (1 - u));
  const slope = (u: number): number => (2 * mobility * (u * (1 - u))) / denominator(u) / denominator(u);
  const peaks = inflections(mobility);
  const peakSpeeds = peaks.map((u) => Math.abs(slope(u)));
  return {
    f: (u) => (u * u) / denominator(u),
    slope,
    maxSpeed(lo, hi) {
      let speed = Math.max(Math.abs(slope(lo)), Math.abs(slope(hi)));
      for (let peak = 0; peak < peaks.length; peak++) {
        if (lo <= peaks[peak] && peaks[peak] <= hi) speed = Math.max(speed, peakSpeeds[peak]);
      }
      return speed;
    },
    // With y = tan θ = ((1 + m) u − m)/√m, f = sin²(θ + φ), whose second derivative in y is at most 2.
    maxCurvature: (2 * (1 + mobility) ** 2) / mobility,
    turningPoints: [0, 1],
    noise: 0,
  };
}

/** `parameter` is the speed of advection, or the mobility. */
export function namedLaw(name: ScalarLawName, parameter: number): ScalarLaw {
  if (name === 'advection') return advection(parameter);
  if (name === 'buckley-leverett') return buckleyLeverett(parameter);
  return name === 'burgers' ? burgers : traffic;
}
