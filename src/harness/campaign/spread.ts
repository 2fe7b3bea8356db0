import { once } from 'node:events';
import { setImmediate } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { builtFile } from '../../impl/built-files.ts';
import { messageOf, RunError } from '../../spec/errors.ts';
import type { Campaign } from './cases.ts';
import { added, type Batch, NO_SCORE, runCases } from './score.ts';

const BATCH_CASES = 50;

/** A campaign in a form that can be sent to a thread. */
export interface NamedCampaign {
  readonly seed: number;
  readonly scheme: string | undefined;
  readonly variant: string | undefined;
}

export interface Share {
  /** The cases are first, first + stride, and so on, below `end`. */
  readonly first: number;
  readonly stride: number;
  readonly end: number;
  /** No batch is begun after this long. */
  readonly seconds: number;
  onProgress?(share: number): void;
}

type Runner = (indices: readonly number[]) => Promise<Batch>;

/** Batches are added up in their order, so the result does not depend on how many runners there are. */
async function runBatches(
  runners: readonly Runner[],
  { first, stride, end, seconds, onProgress }: Share,
): Promise<Batch> {
  const start = performance.now();
  const cases = Math.max(0, Math.ceil((end - first) / stride));
  const finished = new Map<number, Batch>();
  let total: Batch = { score: NO_SCORE, found: undefined };
  let [begun, counted, isOver] = [0, 0, false];
  const timeUsed = (): number => (performance.now() - start) / 1000 / seconds;

  async function work(run: Runner): Promise<void> {
    while (!isOver && begun * BATCH_CASES < cases && (begun === 0 || timeUsed() < 1)) {
      const number = begun++;
      const length = Math.min(BATCH_CASES, cases - number * BATCH_CASES);
      const batch = await run(
        Array.from({ length }, (_, offset) => first + stride * (number * BATCH_CASES + offset)),
      );
      isOver ||= batch.found !== undefined;
      finished.set(number, batch);
      for (
        let next = finished.get(counted);
        next && total.found === undefined;
        next = finished.get(counted)
      ) {
        total = { score: added(total.score, next.score), found: next.found };
        finished.delete(counted++);
      }
      onProgress?.(Math.min(1, Math.max(total.score.runs / cases, timeUsed())));
    }
  }
  await Promise.all(runners.map(work));
  return total;
}

export function runHere(campaign: Campaign, share: Share): Promise<Batch> {
  return runBatches([(indices) => setImmediate().then(() => runCases(campaign, indices))], share);
}

export async function runOnThreads(campaign: NamedCampaign, workers: number, share: Share): Promise<Batch> {
  const threads = Array.from(
    { length: workers },
    () =>
      new Worker(builtFile('harness/campaign/campaign-worker.js'), { workerData: campaign, execArgv: [] }),
  );
  const runnerOn = (thread: Worker): Runner => {
    const death = new AbortController();
    thread.on('error', (error) => death.abort(error)).on('exit', (code) => death.abort(`exit code ${code}`));
    return async (indices) => {
      thread.postMessage(indices);
      const [batch] = await once(thread, 'message', { signal: death.signal }).catch(() => {
        throw new RunError(
          `a worker died in cases ${indices[0]} to ${indices.at(-1)}: ${messageOf(death.signal.reason)}`,
        );
      });
      return batch;
    };
  };
  try {
    return await runBatches(threads.map(runnerOn), share);
  } finally {
    await Promise.all(threads.map((thread) => thread.terminate()));
  }
}
