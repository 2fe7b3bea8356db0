import type { Mesh } from '../../../spec/problem.ts';
import type { ProblemFacts, Range, ScalarLaw } from '../../../spec/scheme.ts';

const SAMPLES = 128;

function isConvex(law: ScalarLaw, [lo, hi]: Range): boolean {
  const noise = 64 * Number.EPSILON * law.maxSpeed(lo, hi);
  let [rises, falls, previous] = [false, false, law.slope(lo)];
  for (let i = 1; i <= SAMPLES; i++) {
    const slope = law.slope(Math.min(lo + (hi - lo) * (i / SAMPLES), hi));
    rises ||= slope > previous + noise;
    falls ||= slope < previous - noise;
    previous = slope;
  }
  return !(rises && falls);
}

export function factsOf(mesh: Mesh, law: ScalarLaw, range: Range): ProblemFacts {
  const points = 'nodes' in mesh ? mesh.nodes : mesh.domain;
  return { length: points[points.length - 1] - points[0], isConvex: isConvex(law, range) };
}
