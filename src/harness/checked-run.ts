import type { EdgeName } from '../fsm/table.ts';
import type { ArrayCells } from '../impl/cells/array-store.ts';
import type { Protocol } from '../impl/protocol/protocol.ts';
import { Simulator } from '../impl/reference/simulator.ts';
import type { TieBreak } from '../impl/reference/tie-break.ts';
import type { Edge, Model } from '../spec/model.ts';
import { type CheckedStep, RunChecker } from './run-checker.ts';

export type Watcher = (step: CheckedStep, edge: EdgeName | undefined, checker: RunChecker) => void;

/** Runs a protocol, true or faulty, to its end or to the first event that breaks something. */
export function checkedRun(model: Model, protocol: Protocol<ArrayCells, Edge>, tieBreak: TieBreak, watch?: Watcher): RunChecker {
  const simulator = new Simulator(protocol, tieBreak);
  const { submeshes, queue } = simulator;
  const checker = new RunChecker(model);
  checker.atStart({ submeshes, pending: queue });
  while (!checker.failed && queue.openNextTick()) {
    while (!checker.failed && !simulator.tickIsOver) {
      const step = simulator.step();
      const edge = checker.afterEvent(step);
      watch?.(step, edge, checker);
    }
    if (!checker.failed) checker.afterTick(queue.now, submeshes);
  }
  return checker;
}
