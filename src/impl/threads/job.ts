import type { Problem } from '../../spec/problem.ts';
import type { Tick } from '../../spec/time.ts';
import type { Streamed } from '../execution/execution.ts';
import type { Failure } from '../execution/failure.ts';
import type { GvtBoard } from '../parallel/gvt.ts';
import type { Channel } from '../parallel/ring-transport.ts';
import type { TimeWarpCounts } from '../parallel/time-warp.ts';
import type { Recording } from '../recording/recording.ts';

export interface TimeWarpTask {
  readonly kind: 'time-warp';
  readonly owners: readonly number[];
  readonly channels: readonly Channel[];
  readonly board: GvtBoard;
  readonly foresight: boolean;
}

export interface SynchronousTask {
  readonly kind: 'synchronous';
  readonly ticksPerStep: Tick;
  /** For each worker, the number of steps that it has published. */
  readonly steps: Int32Array;
  readonly halos: Float64Array;
}

/** The places in `Job.control`. Worker w's count of numbers not yet written out is at `UNWRITTEN + w`. */
export const [STARTED, HALTED, UNWRITTEN] = [0, 1, 2];

/** All that a worker thread is given. Typed arrays in it are shared, not copied. */
export interface Job {
  readonly problem: Problem;
  /** Where a user's scheme is loaded from. */
  readonly schemeFile: string | undefined;
  readonly task: TimeWarpTask | SynchronousTask;
  readonly streamed: Streamed;
  readonly recording: Recording;
  readonly bells: Int32Array;
  readonly control: Int32Array;
  /** The committed tick, for the progress bar. */
  readonly progress: Float64Array;
  /** Where the final values go. */
  readonly fields: readonly Float64Array[];
}

export interface WorkerResult {
  readonly failure?: Failure;
  readonly counts?: TimeWarpCounts;
  /** The largest K Δt that a synchronous worker saw; NaN if a value had gone bad. */
  readonly courant?: number;
}

export type WorkerMessage =
  | { readonly kind: 'ready' }
  /** Every streamed update of this worker below `until` has now been sent. */
  | { readonly kind: 'updates'; readonly until: Tick; readonly packed: Float64Array }
  | { readonly kind: 'done'; readonly result: WorkerResult; readonly seconds: number };
