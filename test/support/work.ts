import { expectedSpeeds } from '../../src/impl/executors/planning/expected-speeds.ts';
import { fixedStepOf } from '../../src/impl/executors/planning/fixed-step.ts';
import { modelWork } from '../../src/impl/executors/planning/work-model.ts';
import { sum } from '../../src/impl/executors/recording/recording.ts';
import { setUp } from '../../src/impl/problem/set-up.ts';
import { preset } from './problems.ts';

export function modelled(name, cells, submeshes, changes = {}) {
  const problem = { ...preset(name), mesh: { ...preset(name).mesh, cells }, submeshes, ...changes };
  const prepared = setUp(problem);
  const updates = sum(modelWork(prepared.model, expectedSpeeds(prepared)).map(sum));
  return {
    problem,
    updates,
    synchronous: cells * Math.ceil(prepared.model.timeline.endTick / fixedStepOf(prepared)),
  };
}
