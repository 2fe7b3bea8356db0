import { SequentialRun } from '../impl/executors/sequential/sequential-run.ts';
import type { ArrayCells } from '../impl/numerics/cells/array-store.ts';
import { referenceEngine } from '../impl/numerics/cells/engine.ts';
import { seeded } from '../impl/protocol/simulator/tie-break.ts';
import { RunError } from '../spec/errors.ts';
import type { CommittedUpdate, Model } from '../spec/model.ts';
import { fieldNames } from '../spec/scheme.ts';

const named = (update: CommittedUpdate | undefined): string =>
  update ? `submesh ${update.submesh} at tick ${update.tick}` : 'the end of the run';

/** Runs the reference transitions in step with another executor's trace, and throws at the first difference. */
export class TraceComparison {
  updates = 0;
  private readonly reference: SequentialRun<ArrayCells>;
  private waiting: CommittedUpdate[] = [];

  constructor(
    private readonly model: Model,
    seed: number,
  ) {
    this.reference = new SequentialRun(referenceEngine(model), { tieBreak: seeded(seed), streamed: 'all' });
  }

  /** Undefined stands for the end of the run. */
  expect(update: CommittedUpdate | undefined): void {
    const fail = (difference: string): never => {
      throw new RunError(`the trace differs from the reference at update ${this.updates + 1}: ${difference}`);
    };
    if (this.waiting.length === 0) this.waiting = [...(this.reference.nextTick() ?? [])].reverse();
    const expected = this.waiting.pop();
    if (named(update) !== named(expected))
      fail(`it is ${named(update)}, where the reference has ${named(expected)}`);
    if (update === undefined || expected === undefined) return;
    expected.fields.forEach((values, field) => {
      const j = values.findIndex((value, cell) => value !== update.fields[field][cell]);
      if (j < 0) return;
      const place = `${fieldNames(this.model.scheme)[field]} of cell ${this.model.starts[update.submesh] + j}`;
      fail(
        `in ${named(update)}, ${place} is ${update.fields[field][j]}, where the reference has ${values[j]}`,
      );
    });
    this.updates++;
  }
}
