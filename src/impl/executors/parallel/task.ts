import type { WorkerResult } from '../threads/job.ts';
import type { GvtBoard } from './gvt.ts';
import type { Channel } from './ring-transport.ts';
import type { TimeWarpCounts } from './time-warp.ts';

export interface TimeWarpTask {
  readonly owners: readonly number[];
  readonly channels: readonly Channel[];
  readonly board: GvtBoard;
  readonly foresight: boolean;
}

export interface TimeWarpResult extends WorkerResult {
  readonly counts: TimeWarpCounts;
}
