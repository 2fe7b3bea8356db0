import type { CommittedUpdate } from '../../../spec/model.ts';
import type { Fields } from '../../../spec/scheme.ts';
import type { Tick, Timeline } from '../../../spec/time.ts';
import type { Recording } from '../recording/recording.ts';

/** Which committed updates a caller wants to see. */
export type Streamed = 'all' | 'frames' | 'none' | Watched;

/** The frames, and every update of a few submeshes, such as those that hold a gauge. */
export interface Watched {
  readonly submeshes: ReadonlySet<number>;
}

export function isStreamed(streamed: Streamed, timeline: Timeline, tick: Tick, submesh: number): boolean {
  if (streamed === 'none' || streamed === 'all') return streamed === 'all';
  return tick % timeline.ticksPerFrame === 0 || (streamed !== 'frames' && streamed.submeshes.has(submesh));
}

/** What every executor takes. */
export interface Observers {
  readonly streamed: Streamed;
  /** Called in the order of the trace: by tick, then submesh. */
  onUpdate(update: CommittedUpdate): void;
  /** The share of the run's time that is committed. */
  onProgress(share: number): void;
  readonly signal?: AbortSignal;
}

/** What every executor gives. */
export interface Execution {
  readonly fields: Fields;
  /** Stepping alone, without set-up and output. */
  readonly solveSeconds: number;
  readonly recording: Recording;
  /** Why arrays were used where a kernel was wanted. */
  readonly fallback?: string;
}
