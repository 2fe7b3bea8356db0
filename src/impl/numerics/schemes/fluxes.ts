import type { FluxName } from '../../../spec/problem.ts';
import type { NumericalFlux, ScalarLaw } from '../../../spec/scheme.ts';

/** The least f between a and b if a ≤ b, else the greatest. */
export function godunov(law: ScalarLaw, turningPoints: readonly number[]): NumericalFlux {
  return {
    at(a, b) {
      let flux = a <= b ? Math.min(law.f(a), law.f(b)) : Math.max(law.f(a), law.f(b));
      for (let index = 0; index < turningPoints.length; index++) {
        const u = turningPoints[index];
        if (a < u && u < b) flux = Math.min(flux, law.f(u));
        else if (b < u && u < a) flux = Math.max(flux, law.f(u));
      }
      return flux;
    },
    lipschitz: law.maxSpeed,
  };
}

/** f(a) + ∫ min(f′, 0) from a to b, summed over the pieces on which f is monotone. */
export function engquistOsher(law: ScalarLaw, turningPoints: readonly number[]): NumericalFlux {
  return {
    at(a, b) {
      const lo = Math.min(a, b);
      const hi = Math.max(a, b);
      let previous = law.f(lo);
      let descent = 0;
      for (let index = 0; index < turningPoints.length; index++) {
        const next = law.f(Math.min(Math.max(turningPoints[index], lo), hi));
        descent += Math.min(next - previous, 0);
        previous = next;
      }
      descent += Math.min(law.f(hi) - previous, 0);
      return a <= b ? law.f(a) + descent : law.f(a) - descent;
    },
    lipschitz: law.maxSpeed,
  };
}

/** Monotone as long as α is at least |f′| over all the data. */
export function laxFriedrichs(law: ScalarLaw, alpha: number): NumericalFlux {
  return {
    at: (a, b) => 0.5 * (law.f(a) + law.f(b) - alpha * (b - a)),
    lipschitz: (lo, hi) => 0.5 * (law.maxSpeed(lo, hi) + alpha),
  };
}

/**
 * α bounds |f′| on all of the range between a and b; taken at the two ends alone, the flux would not be
 * monotone for a non-convex law. Since α moves with a and b, |Λ| is no Lipschitz constant (correction 7).
 */
export function localLaxFriedrichs(law: ScalarLaw): NumericalFlux {
  return {
    at: (a, b) => 0.5 * (law.f(a) + law.f(b) - law.maxSpeed(Math.min(a, b), Math.max(a, b)) * (b - a)),
    lipschitz: (lo, hi) => law.maxSpeed(lo, hi) + 0.5 * law.maxCurvature * (hi - lo),
  };
}

export function namedFlux(
  name: FluxName,
  law: ScalarLaw,
  turningPoints: readonly number[],
  alpha: number,
): NumericalFlux {
  if (name === 'lax-friedrichs') return laxFriedrichs(law, alpha);
  if (name === 'local-lax-friedrichs') return localLaxFriedrichs(law);
  return (name === 'godunov' ? godunov : engquistOsher)(law, turningPoints);
}
