import { neighbourOf } from '../../spec/model.ts';
import type { Observers } from '../execution/execution.ts';
import type { SetUp } from '../problem/set-up.ts';
import type { Recording } from '../recording/recording.ts';
import { type CrewExecution, runCrew } from '../threads/crew.ts';
import { blankGvtBoard } from './gvt.ts';
import { blankChannel } from './ring-transport.ts';

export interface ParallelOptions {
  /** The worker of each submesh. */
  readonly owners: readonly number[];
  readonly recording: Recording;
  readonly schemeFile?: string;
  /** In packets; a power of two. */
  readonly channelCapacity?: number;
  readonly foresight?: boolean;
}

/** The `parallel` executor. */
export function runInParallel(
  { model, complete }: SetUp,
  options: ParallelOptions,
  observers: Observers,
): Promise<CrewExecution> {
  const { owners, recording, schemeFile, channelCapacity = 256, foresight = true } = options;
  const workers = owners.reduce((most, owner) => Math.max(most, owner + 1), 0);
  const links = new Map<string, [number, number]>();
  owners.forEach((owner, id) => {
    const other = owners[neighbourOf(id, 'right', owners.length, model.ends === null) ?? id];
    if (other !== owner)
      links.set(`${owner}>${other}`, [owner, other]).set(`${other}>${owner}`, [other, owner]);
  });
  const messageLength = model.scheme.reach * model.initial.length;
  const channels = [...links.values()].map(([from, to]) =>
    blankChannel(from, to, channelCapacity, messageLength),
  );
  const task = { kind: 'time-warp', owners, channels, board: blankGvtBoard(workers), foresight } as const;
  return runCrew(model, workers, { problem: complete, schemeFile, task, recording }, observers);
}
