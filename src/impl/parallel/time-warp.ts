import type { PushEvent } from '../../spec/events.ts';
import { type CommittedUpdate, type Edge, submeshSize } from '../../spec/model.ts';
import { type Interface, opposite } from '../../spec/submesh.ts';
import type { Tick } from '../../spec/time.ts';
import type { HasInteriorK } from '../cells/cell-store.ts';
import type { Engine } from '../cells/engine.ts';
import { isStreamed, type Streamed } from '../execution/execution.ts';
import { earliest, type Failure, stallOf, thrownAt } from '../execution/failure.ts';
import { isStalled } from '../protocol/protocol.ts';
import type { Recorder } from '../recording/recorder.ts';
import { IndexedHeap } from '../reference/indexed-heap.ts';
import type { GvtMember } from './gvt.ts';
import { LogicalProcess, type Moment } from './logical-process.ts';
import { type Packet, rankAfter, type Transport, UPDATE_RANK } from './packet.ts';
import { Window } from './window.ts';

export interface TimeWarpOptions {
  readonly self: number;
  /** The worker of each submesh. */
  readonly owners: readonly number[];
  readonly transport: Transport;
  readonly member: GvtMember;
  readonly recorder: Recorder;
  readonly streamed: Streamed;
  /** Whether to hold an event back when an earlier push is certain to come. The trace is the same without. */
  readonly foresight: boolean;
  /** Gets the streamed updates below each new GVT, in no particular order. */
  onCommit(updates: readonly CommittedUpdate[], gvt: Tick): void;
  /** Called when this worker's report has closed a round, which sleeping workers need to hear. */
  onRoundClosed(): void;
}

export interface TimeWarpCounts {
  rollbacks: number;
  /** Rollbacks that an anti-message caused. */
  cascades: number;
  antiMessages: number;
}

/** A streamed update holds on to its cells; this many weigh as much as one moment. */
const CELLS_PER_MOMENT = 32;

/** One worker of Jefferson's Time Warp. It knows neither threads nor clocks: whoever calls `turn` does. */
export class TimeWarp<Cells extends HasInteriorK> {
  readonly counts: TimeWarpCounts = { rollbacks: 0, cascades: 0, antiMessages: 0 };
  /** The earliest committed failure. One met in speculation stays in its moment, and goes with it. */
  failure: Failure | undefined;
  readonly own: readonly LogicalProcess<Cells>[];
  private readonly processes: LogicalProcess<Cells>[] = [];
  private readonly runnable: IndexedHeap;
  private readonly window = new Window();
  private windowEnd: Tick = Infinity;
  /** Anti-messages between this worker's own submeshes, queued so that a cascade needs no recursion. */
  private readonly cancellations: Packet[] = [];
  private readonly eventsPerRound: number;
  private eventsSinceReport = 0;
  /** The weight of the uncommitted moments, and its cap: with the window, the bound on memory. */
  private uncommitted = 0;
  private readonly mostUncommitted: number;

  constructor(
    private readonly engine: Engine<Cells>,
    private readonly options: TimeWarpOptions,
  ) {
    const ids = options.owners.flatMap((owner, id) => (owner === options.self ? [id] : []));
    this.runnable = new IndexedHeap(options.owners.length);
    this.own = ids.map((id) => new LogicalProcess(id, this.firstMoment(id)));
    for (const process of this.own) {
      this.processes[process.id] = process;
      this.failure = earliest(this.failure, process.present.failure);
      this.reschedule(process);
    }
    this.eventsPerRound = Math.max(192, 3 * ids.length);
    const cells = ids.reduce((total, id) => total + submeshSize(engine.model, id), 0);
    this.mostUncommitted =
      16 * this.eventsPerRound + (options.streamed === 'none' ? 0 : (4 * cells) / CELLS_PER_MOMENT);
  }

  get isFinished(): boolean {
    return this.options.member.gvt === Infinity || this.failure !== undefined;
  }

  /** Does one small piece of work. Returns false if there is none until another worker acts. */
  turn(): boolean {
    const { transport, member } = this.options;
    transport.receive(this.receive);
    const tick = this.runnable.leastKey;
    const mayRun = tick <= member.gvt || (tick <= this.windowEnd && this.uncommitted < this.mostUncommitted);
    if (tick < Infinity && mayRun) {
      this.execute(this.processes[this.runnable.leastId]);
      if (++this.eventsSinceReport >= this.eventsPerRound) this.takePartInGvt();
      return true;
    }
    return this.takePartInGvt();
  }

  /** Commits up to the newest GVT, if there is one. */
  catchUp(): boolean {
    const { member, onCommit } = this.options;
    if (!member.catchUp()) return false;
    const updates: CommittedUpdate[] = [];
    for (const process of this.own) {
      this.commit(process, member.gvt, updates);
      this.reschedule(process);
    }
    this.windowEnd = this.window.endAbove(member.gvt);
    onCommit(updates, member.gvt);
    return true;
  }

  private takePartInGvt(): boolean {
    const { member, onRoundClosed } = this.options;
    const advanced = this.catchUp();
    if (this.isFinished || !member.mayReport) return advanced;
    let earliestPending = Infinity;
    for (const { nextTick } of this.own) earliestPending = Math.min(earliestPending, nextTick);
    this.eventsSinceReport = 0;
    if (member.report(earliestPending)) onRoundClosed();
    return true;
  }

  private firstMoment(id: number): Moment<Cells> {
    const { protocol, helpers, model } = this.engine;
    const submesh = protocol.start(id);
    const dueFrom = (neigh: Interface<Edge>): Tick =>
      neigh.id === null ? Infinity : this.dueAfter(0, helpers.physics.initialCells(neigh.id));
    return {
      tick: 0,
      rank: UPDATE_RANK,
      packet: undefined,
      submesh,
      nextUpdate: submesh.tNext > 0 ? submesh.tNext : Infinity,
      dueFromLeft: dueFrom(submesh.left),
      dueFromRight: dueFrom(submesh.right),
      fields: undefined,
      failure: isStalled(submesh, model.timeline.endTick) ? stallOf(model, submesh) : undefined,
    };
  }

  /** No push can lengthen the step that a submesh's own interior allows. */
  private dueAfter(tick: Tick, cells: Cells): Tick {
    return Math.max(tick + 1, this.engine.helpers.limit(tick, cells.interiorK));
  }

  private execute(process: LogicalProcess<Cells>): void {
    const { protocol, model, store } = this.engine;
    const { id, nextTick: tick, nextRank: rank, present } = process;
    const packet = process.take();
    let submesh = present.submesh;
    let scheduled: ReturnType<typeof protocol.handle>['scheduled'] = [];
    let failure: Failure | undefined;
    try {
      ({ submesh, scheduled } = protocol.handle(
        submesh,
        packet ? packet.push : { kind: 'update', tick, id },
      ));
      if (isStalled(submesh, model.timeline.endTick)) failure = stallOf(model, submesh);
    } catch (error) {
      failure = thrownAt(model, id, tick, error);
    }

    let nextUpdate = Infinity;
    for (const event of scheduled) if (event.kind === 'update') nextUpdate = event.tick;
    const updated = submesh.tPrev !== present.submesh.tPrev;
    const moment: Moment<Cells> = {
      tick,
      rank,
      packet,
      submesh,
      nextUpdate,
      dueFromLeft: packet?.push.side === 'left' ? packet.due : present.dueFromLeft,
      dueFromRight: packet?.push.side === 'right' ? packet.due : present.dueFromRight,
      fields:
        updated && isStreamed(this.options.streamed, model.timeline, tick)
          ? store.read(id, submesh.cells)
          : undefined,
      failure,
    };
    process.record(moment);
    this.uncommitted += weightOf(moment);
    this.reschedule(process);
    if (!updated) return;

    this.window.noteUpdate(tick - present.submesh.tPrev);
    const due = this.dueAfter(tick, submesh.cells);
    for (const push of scheduled) {
      if (push.kind === 'push') this.send({ push, rank: rankAfter(rank, push.side), due, cancels: false });
    }
    this.settleCancellations();
  }

  private send(packet: Packet): void {
    const { owners, self, member, transport } = this.options;
    const owner = owners[packet.push.id];
    if (owner !== self) {
      member.noteSent(owner, packet.push.tick);
      transport.send(owner, packet);
    } else if (packet.cancels) this.cancellations.push(packet);
    else this.deliver(packet);
  }

  private readonly receive = (from: number, packet: Packet): void => {
    this.options.member.noteReceived(from);
    this.deliver(packet);
    this.settleCancellations();
  };

  private settleCancellations(): void {
    if (this.cancellations.length === 0) return;
    for (const packet of this.cancellations) this.deliver(packet);
    this.cancellations.length = 0;
  }

  private deliver(packet: Packet): void {
    const process = this.processes[packet.push.id];
    if (process.hasPassed(packet.push.tick, packet.rank)) {
      this.counts.rollbacks++;
      if (packet.cancels) this.counts.cascades++;
      while (process.hasPassed(packet.push.tick, packet.rank)) this.undo(process);
    }
    if (packet.cancels) process.annihilate(packet);
    else process.enqueue(packet);
    this.reschedule(process);
  }

  /** Undoes the newest event of a submesh. If that was an update, its two pushes are cancelled. */
  protected undo(process: LogicalProcess<Cells>): void {
    const undone = process.undo();
    const { tick, rank, submesh } = undone;
    this.uncommitted -= weightOf(undone);
    if (submesh.tPrev === process.present.submesh.tPrev) return;
    this.window.noteUndone();
    this.options.recorder.rolledBack(process.id, tick);
    for (const { id, side } of [submesh.left, submesh.right]) {
      if (id === null) continue;
      const push: PushEvent<Edge> = {
        kind: 'push',
        tick,
        id,
        side: opposite(side),
        message: [],
        force: false,
      };
      this.counts.antiMessages++;
      this.send({ push, rank: rankAfter(rank, push.side), due: 0, cancels: true });
    }
  }

  private reschedule(process: LogicalProcess<Cells>): void {
    const { foresight, member } = this.options;
    // Nothing at GVT is held, so a push that a failure has stopped cannot block the run.
    const held = foresight && process.nextTick > member.gvt && process.expectsEarlierPush();
    this.runnable.set(process.id, held ? Infinity : process.nextTick, process.nextRank);
  }

  private commit({ id, history }: LogicalProcess<Cells>, gvt: Tick, updates: CommittedUpdate[]): void {
    let last = 0;
    for (; last + 1 < history.length && history[last + 1].tick < gvt; last++) {
      const before = history[last].submesh;
      const moment = history[last + 1];
      const { tick, fields, failure } = moment;
      this.uncommitted -= weightOf(moment);
      if (failure) this.failure = earliest(this.failure, failure);
      if (moment.submesh.tPrev !== before.tPrev)
        this.options.recorder.committed(id, before.tPrev, tick, before.tNext > tick);
      if (fields) updates.push({ tick, submesh: id, fields });
    }
    if (last === 0) return;
    history.splice(0, last);
    this.engine.store.commit(id, history[0].submesh.cells);
  }
}

function weightOf({ fields }: Moment<unknown>): number {
  return fields ? 1 + Math.floor(fields[0].length / CELLS_PER_MOMENT) : 1;
}
