import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { limitsForThreads } from '../impl/executors/threads/address-space.ts';
import { builtFile } from '../spec/built-files.ts';
import { messageOf, RunError } from '../spec/errors.ts';

/** Sends one question to its thread, and gives the answer. */
export type Runner<Question, Answer> = (question: Question) => Promise<Answer>;

export interface Pool<Question> {
  /** A built module that answers each message with one message. */
  readonly module: string;
  readonly workerData?: unknown;
  readonly size: number;
  /** Names a question, for the error if its thread dies. */
  describe(question: Question): string;
}

/** However the task ends, no thread is left. */
export async function withThreads<Question, Answer, Result>(
  { module, workerData, size, describe }: Pool<Question>,
  task: (runners: readonly Runner<Question, Answer>[]) => Promise<Result>,
): Promise<Result> {
  const resourceLimits = limitsForThreads(size);
  const threads = Array.from(
    { length: size },
    () => new Worker(builtFile(module), { workerData, resourceLimits, execArgv: [] }),
  );
  const runnerOn = (thread: Worker): Runner<Question, Answer> => {
    const death = new AbortController();
    thread.on('error', (error) => death.abort(error)).on('exit', (code) => death.abort(`exit code ${code}`));
    return async (question) => {
      thread.postMessage(question);
      const [answer] = await once(thread, 'message', { signal: death.signal }).catch(() => {
        throw new RunError(`a worker died in ${describe(question)}: ${messageOf(death.signal.reason)}`);
      });
      return answer;
    };
  };
  try {
    return await task(threads.map(runnerOn));
  } finally {
    await Promise.all(threads.map((thread) => thread.terminate()));
  }
}
