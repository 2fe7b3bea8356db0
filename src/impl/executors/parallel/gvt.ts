import type { Tick } from '../../../spec/time.ts';

/** What the workers share to agree on global virtual time. */
export interface GvtBoard {
  /** The open round, then the number of workers yet to report in it. */
  readonly control: Int32Array;
  /** GVT, then each worker's report. */
  readonly ticks: Float64Array;
  /** At [from · workers + to]: the packets that `from` had sent to `to` at its last report. */
  readonly sent: Int32Array;
}

const [ROUND, UNREPORTED] = [0, 1];

export function blankGvtBoard(workers: number): GvtBoard {
  const control = new Int32Array(new SharedArrayBuffer(8));
  control[UNREPORTED] = workers;
  return {
    control,
    ticks: new Float64Array(new SharedArrayBuffer(8 * (workers + 1))),
    sent: new Int32Array(new SharedArrayBuffer(4 * workers * workers)),
  };
}

/**
 * One worker's part in an asynchronous GVT algorithm after Mattern's. Nobody waits for a round: each worker
 * reports when it likes, and the last to do so publishes the least report and opens the next round.
 *
 * No packet is overlooked. One sent since its sender's previous report is counted in the sender's next. One
 * sent before that must have arrived before its receiver may report, and is counted among its events.
 */
export class GvtMember {
  gvt: Tick = 0;
  private round = 0;
  private hasReported = false;
  private earliestSent: Tick = Infinity;
  private readonly sentTo: Int32Array;
  private readonly receivedFrom: Int32Array;
  private readonly owed: Int32Array;

  constructor(
    private readonly board: GvtBoard,
    private readonly self: number,
  ) {
    [this.sentTo, this.receivedFrom, this.owed] = [0, 1, 2].map(() => new Int32Array(board.ticks.length - 1));
  }

  noteSent(to: number, tick: Tick): void {
    this.sentTo[to]++;
    this.earliestSent = Math.min(this.earliestSent, tick);
  }

  noteReceived(from: number): void {
    this.receivedFrom[from]++;
  }

  /** Whether a round has closed since the last call. If so, `gvt` is its result. */
  catchUp(): boolean {
    if (!this.hasReported) return false;
    const { control, ticks, sent } = this.board;
    const round = Atomics.load(control, ROUND);
    if (round === this.round) return false;
    this.round = round;
    this.hasReported = false;
    this.gvt = ticks[0];
    for (let from = 0; from < this.owed.length; from++)
      this.owed[from] = Atomics.load(sent, from * this.owed.length + this.self);
    return true;
  }

  get mayReport(): boolean {
    // The counters wrap, so they are compared by their difference.
    return !this.hasReported && this.owed.every((owed, from) => ((this.receivedFrom[from] - owed) | 0) >= 0);
  }

  /** Returns whether this report closed the round. */
  report(earliestPending: Tick): boolean {
    const { control, ticks, sent } = this.board;
    const workers = this.sentTo.length;
    ticks[1 + this.self] = Math.min(earliestPending, this.earliestSent);
    for (let to = 0; to < workers; to++) Atomics.store(sent, this.self * workers + to, this.sentTo[to]);
    this.earliestSent = Infinity;
    this.hasReported = true;
    if (Atomics.sub(control, UNREPORTED, 1) > 1) return false;

    let least = Infinity;
    for (let worker = 1; worker <= workers; worker++) least = Math.min(least, ticks[worker]);
    ticks[0] = least;
    Atomics.store(control, UNREPORTED, workers);
    Atomics.add(control, ROUND, 1);
    return true;
  }
}
