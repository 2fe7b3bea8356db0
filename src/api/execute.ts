import { RunChecker } from '../harness/run-checker.ts';
import { TraceComparison } from '../harness/trace-comparison.ts';
import type { Execution, Observers } from '../impl/executors/common/execution.ts';
import { isStreamed } from '../impl/executors/common/execution.ts';
import { runInParallel } from '../impl/executors/parallel/run-in-parallel.ts';
import type { TimeWarpCounts } from '../impl/executors/parallel/time-warp.ts';
import { blankRecording } from '../impl/executors/recording/recording.ts';
import { runSequentially } from '../impl/executors/sequential/run-sequentially.ts';
import { runSynchronously } from '../impl/executors/synchronous/run-synchronously.ts';
import { ArrayStore } from '../impl/numerics/cells/array-store.ts';
import { fastestStore } from '../impl/numerics/kernels/kernel-store.ts';
import { newestFirst, seeded } from '../impl/protocol/simulator/tie-break.ts';
import { submeshCount } from '../spec/model.ts';
import { ViolationError } from '../spec/violation.ts';
import type { Plan } from './plan.ts';

/** An execution, with what only some executors can tell. */
export interface Outcome extends Execution {
  readonly checker?: RunChecker;
  readonly timeWarp?: readonly TimeWarpCounts[];
  readonly courant?: number;
  readonly comparedUpdates?: number;
}

async function dispatch(
  { prepared, loaded, executor, workers, seed, fixedStep, assignment }: Plan,
  observers: Observers,
): Promise<Outcome> {
  const { model, kernel } = prepared;
  const { schemeFile } = loaded;
  if (executor === 'synchronous')
    return runSynchronously(prepared, { workers, ticksPerStep: fixedStep, schemeFile }, observers);

  const recording = blankRecording(model, workers, model.timeline.endTick / fixedStep);
  if (assignment) {
    const { results, ...execution } = await runInParallel(
      prepared,
      { owners: assignment.owners, recording, schemeFile },
      observers,
    );
    return { ...execution, timeWarp: results.map(({ counts }) => counts) };
  }
  if (executor === 'serial') {
    const owned = Array.from({ length: submeshCount(model) }, (_, id) => id);
    const store = fastestStore(model, kernel, { owned, cfl: true });
    return runSequentially(model, store, recording, { tieBreak: newestFirst }, observers);
  }
  const checker = new RunChecker(model);
  const execution = await runSequentially(
    model,
    new ArrayStore(model),
    recording,
    {
      tieBreak: seeded(seed),
      inspector: {
        atStart: (submeshes, pending) => checker.atStart(submeshes, pending),
        afterEvent: (step) => void checker.afterEvent(step),
        afterTick(τ, submeshes) {
          checker.afterTick(τ, submeshes);
          if (checker.failed) throw new ViolationError(checker.violations);
        },
      },
    },
    observers,
  );
  return { ...execution, checker };
}

export async function execute(plan: Plan, observers: Observers): Promise<Outcome> {
  observers.signal?.throwIfAborted();
  if (!plan.compare) return dispatch(plan, observers);
  const { model } = plan.prepared;
  const comparison = new TraceComparison(model, plan.seed + 1);
  const outcome = await dispatch(plan, {
    ...observers,
    streamed: 'all',
    onUpdate(update) {
      comparison.expect(update);
      if (isStreamed(observers.streamed, model.timeline, update.tick, update.submesh))
        observers.onUpdate(update);
    },
  });
  comparison.expect(undefined);
  return { ...outcome, comparedUpdates: comparison.updates };
}
