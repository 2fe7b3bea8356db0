import { SingleBar } from 'cli-progress';

const STEPS = 1000;

/** Shows a bar on standard error while a task runs, if that is a terminal. */
export async function withProgress<Result>(
  label: string,
  task: (onProgress: (share: number) => void) => Promise<Result>,
): Promise<Result> {
  if (!process.stderr.isTTY) return task(() => undefined);
  const bar = new SingleBar({
    format: `${label} [{bar}] {percentage}%, {duration_formatted} so far`,
    stream: process.stderr,
    clearOnComplete: true,
    // The terminal's own settings stay as they are, so a kill leaves nothing to restore.
    linewrap: true,
  });
  bar.start(STEPS, 0);
  try {
    return await task((share) => bar.update(Math.floor(share * STEPS)));
  } finally {
    bar.stop();
  }
}
