import fc from 'fast-check';
import { expect } from 'vitest';
import { runInParallel } from '../../src/impl/executors/parallel/run-in-parallel.ts';
import { blankRecording } from '../../src/impl/executors/recording/recording.ts';
import { drawnProblems, lineOf, traceOf } from './problems.ts';

/** Random problems, owners and channels, on real threads. */
export const threadsMatchReference = fc.asyncProperty(
  drawnProblems,
  fc.array(fc.nat(2), { minLength: 6, maxLength: 6 }),
  fc.record({ channelCapacity: fc.constantFrom(1, 2, 256), foresight: fc.boolean() }),
  async (prepared, anyOwners, options) => {
    const { model, problem } = prepared;
    const owners = anyOwners.slice(0, model.starts.length - 1);
    const lines = [];
    await runInParallel(
      prepared,
      { owners, recording: blankRecording(model, 3, 1), ...options },
      { streamed: 'all', onUpdate: (update) => lines.push(lineOf(update)), onProgress() {} },
    );
    expect(lines).toEqual(await traceOf(problem, { executor: 'reference' }));
  },
);
