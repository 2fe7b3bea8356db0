import type { Event } from '../../../spec/events.ts';
import { type CommittedUpdate, type Edge, submeshSize } from '../../../spec/model.ts';
import { type Interface, isWaiting, type Submesh } from '../../../spec/submesh.ts';
import type { Tick } from '../../../spec/time.ts';
import type { HasInteriorK } from '../../numerics/cells/cell-store.ts';
import type { Engine } from '../../numerics/cells/engine.ts';
import { isStalled } from '../../protocol/protocol.ts';
import { earliest, type Failure, stallOf, thrownAt } from '../common/failure.ts';
import type { Recorder } from '../recording/recorder.ts';
import { EventLog, FORCED, UNCHANGED, UPDATED } from './event-log.ts';
import { Inbox } from './inbox.ts';
import { type Packet, precedes, rankAfter, UPDATE_RANK } from './packet.ts';

const FIRST_FROM_LEFT = rankAfter(UPDATE_RANK, 'left');
const FIRST_FROM_RIGHT = rankAfter(UPDATE_RANK, 'right');
/** In events. Copying the cells costs about half a step, so this spacing costs under 1%. */
const WIDEST_SPACING = 200;
/** A small submesh is saved more often, so that its log takes no more room than its cells. */
const CELLS_PER_LOGGED_EVENT = 4;
const NARROWEST_SPACING = 6;

/** A submesh as it was before the event with this number. */
interface Snapshot<Cells> {
  readonly event: number;
  readonly submesh: Submesh<Cells, Edge>;
  readonly times: readonly [nextUpdate: Tick, dueFromLeft: Tick, dueFromRight: Tick];
  /** Only where cells are stepped in place. */
  readonly cells: Float64Array | undefined;
}

/** What an event leaves for its commit, besides its line in the log. */
interface Note {
  readonly event: number;
  readonly update?: CommittedUpdate;
  readonly failure?: Failure;
}

/**
 * A submesh with its unhandled pushes and its uncommitted past. The past is an old value now and then, and the
 * events since: the transitions are pure, so handling those again gives back any state in between.
 */
export class LogicalProcess<Cells extends HasInteriorK> {
  submesh: Submesh<Cells, Edge>;
  /** The next event's place in the order; the tick is Infinity if there is none. */
  nextTick: Tick = Infinity;
  nextRank = UPDATE_RANK;
  /** The earliest committed failure. One met in speculation is rolled back with its event. */
  failure: Failure | undefined;
  private nextUpdate: Tick;
  /** The ticks by which the neighbours will push again. */
  private dueFromLeft: Tick;
  private dueFromRight: Tick;
  private lastTick: Tick = 0;
  private lastRank = UPDATE_RANK;
  private readonly inbox = new Inbox();
  private readonly log: EventLog;
  private readonly notes: Note[] = [];
  private readonly snapshots: Snapshot<Cells>[] = [];
  private spareCells: Float64Array | undefined;
  private spacing = NARROWEST_SPACING;
  private nextSnapshot = 0;
  private committedEvents = 0;
  private committedTPrev: Tick = 0;

  constructor(
    readonly id: number,
    private readonly engine: Engine<Cells>,
  ) {
    const { protocol, helpers, model } = engine;
    const dueFrom = (neigh: Interface<Edge>): Tick =>
      neigh.id === null ? Infinity : this.dueAfter(0, helpers.physics.initialCells(neigh.id));
    this.submesh = protocol.start(id);
    this.nextUpdate = this.submesh.tNext > 0 ? this.submesh.tNext : Infinity;
    this.dueFromLeft = dueFrom(this.submesh.left);
    this.dueFromRight = dueFrom(this.submesh.right);
    this.log = new EventLog(this.submesh.left.u.length);
    if (isStalled(this.submesh, model.timeline.endTick)) this.failure = stallOf(model, this.submesh);
    this.findNext();
  }

  /** No push can lengthen the step that a submesh's own interior allows. */
  dueAfter(tick: Tick, cells: Cells): Tick {
    return Math.max(tick + 1, this.engine.helpers.limit(tick, cells.interiorK));
  }

  /** Whether an event at or after this place has already been executed. */
  hasPassed(tick: Tick, rank: number): boolean {
    return !precedes(this.lastTick, this.lastRank, tick, rank);
  }

  /** Whether a push that precedes the next event is certain to come, so that the event would only be undone. */
  expectsEarlierPush(): boolean {
    const { nextTick, nextRank } = this;
    return (
      precedes(this.dueFromLeft, FIRST_FROM_LEFT, nextTick, nextRank) ||
      precedes(this.dueFromRight, FIRST_FROM_RIGHT, nextTick, nextRank) ||
      (nextTick > this.lastTick && isWaiting(this.submesh))
    );
  }

  receive(packet: Packet): void {
    if (packet.cancels) this.inbox.annihilate(packet);
    else this.inbox.add(packet);
    this.findNext();
  }

  /** Executes the next event, and returns what it scheduled. An update that `streams` keeps its new cells. */
  execute(streams: boolean): readonly Event<Edge>[] {
    const { id, log, nextTick: tick, submesh: before } = this;
    if (log.end >= this.nextSnapshot) this.save();
    const packet = this.nextRank === UPDATE_RANK ? undefined : this.inbox.take();
    const scheduled = this.handle(tick, packet, log.end);
    const hasUpdated = this.submesh.tPrev !== before.tPrev;
    if (hasUpdated && streams) {
      const fields = this.engine.store.read(id, this.submesh.cells);
      this.notes.push({ event: log.end, update: { tick, submesh: id, fields } });
    }
    log.append(tick, packet, hasUpdated ? (before.tNext > tick ? FORCED : UPDATED) : UNCHANGED);
    this.lastTick = tick;
    this.lastRank = this.nextRank;
    this.findNext();
    return scheduled;
  }

  /** Undoes every event at or after a place. Their pushes go back into the inbox; `onUndone` hears of updates. */
  rollBack(tick: Tick, rank: number, onUndone: (tick: Tick, rank: number) => void): void {
    const { log, notes, snapshots } = this;
    while (this.hasPassed(tick, rank)) {
      if (log.end === this.committedEvents)
        throw new Error(`submesh ${this.id} was asked to roll back past GVT`);
      const event = --log.end;
      const packet = log.packetOf(event);
      if (packet) this.inbox.add(packet);
      if (log.outcomeOf(event) !== UNCHANGED) onUndone(this.lastTick, this.lastRank);
      [this.lastTick, this.lastRank] =
        event > 0 ? [log.tickOf(event - 1), log.rankOf(event - 1)] : [0, UPDATE_RANK];
    }
    while (notes.length > 0 && notes[notes.length - 1].event >= log.end) notes.pop();
    while (snapshots[snapshots.length - 1].event > log.end) this.spareCells = snapshots.pop()?.cells;
    const { event: first, submesh, times, cells } = snapshots[snapshots.length - 1];
    this.submesh = submesh;
    [this.nextUpdate, this.dueFromLeft, this.dueFromRight] = times;
    if (cells) this.engine.store.restore?.(this.id, cells);
    for (let event = first; event < log.end; event++) this.handle(log.tickOf(event), log.packetOf(event));
    // Snapshots come closer together where rollbacks happen.
    this.spacing = NARROWEST_SPACING;
    this.nextSnapshot = first + this.spacing;
    this.findNext();
  }

  /** Makes the events before GVT final, and frees what no rollback can need. Returns the number of updates. */
  commit(gvt: Tick, recorder: Recorder, streamed: CommittedUpdate[]): number {
    const { log, notes, snapshots } = this;
    let updates = 0;
    for (; this.committedEvents < log.end && log.tickOf(this.committedEvents) < gvt; this.committedEvents++) {
      const outcome = log.outcomeOf(this.committedEvents);
      if (outcome === UNCHANGED) continue;
      const tick = log.tickOf(this.committedEvents);
      recorder.committed(this.id, this.committedTPrev, tick, outcome === FORCED);
      this.committedTPrev = tick;
      updates++;
    }
    while (notes.length > 0 && notes[0].event < this.committedEvents) {
      const { update, failure } = notes.shift() as Note;
      if (update) streamed.push(update);
      this.failure = earliest(this.failure, failure);
    }
    while (snapshots.length > 1 && snapshots[1].event <= this.committedEvents) {
      this.spareCells = snapshots.shift()?.cells;
      // The event before the oldest snapshot stays, as it says how far a rollback to there has come.
      log.forgetBefore(snapshots[0].event - 1);
    }
    return updates;
  }

  /** A failure is noted under the number `event`. An event that is handled again has its note already. */
  private handle(tick: Tick, packet: Packet | undefined, event?: number): readonly Event<Edge>[] {
    const { protocol, model } = this.engine;
    const { id } = this;
    if (packet?.push.side === 'left') this.dueFromLeft = packet.due;
    else if (packet) this.dueFromRight = packet.due;
    this.nextUpdate = Infinity;
    try {
      const { submesh, scheduled } = protocol.handle(
        this.submesh,
        packet?.push ?? { kind: 'update', tick, id },
      );
      this.submesh = submesh;
      for (const next of scheduled) if (next.kind === 'update') this.nextUpdate = next.tick;
      if (event !== undefined && isStalled(submesh, model.timeline.endTick)) {
        this.notes.push({ event, failure: stallOf(model, submesh) });
      }
      return scheduled;
    } catch (error) {
      if (event !== undefined) this.notes.push({ event, failure: thrownAt(model, id, tick, error) });
      return [];
    }
  }

  private save(): void {
    const { id, submesh, engine, log } = this;
    const cells = engine.store.save?.(id, this.spareCells);
    this.spareCells = undefined;
    const times = [this.nextUpdate, this.dueFromLeft, this.dueFromRight] as const;
    this.snapshots.push({ event: log.end, submesh, times, cells });
    const widest = Math.min(
      WIDEST_SPACING,
      Math.floor(submeshSize(engine.model, id) / CELLS_PER_LOGGED_EVENT),
    );
    this.spacing = Math.min(2 * this.spacing, Math.max(widest, 4 * NARROWEST_SPACING));
    this.nextSnapshot = log.end + this.spacing;
  }

  private findNext(): void {
    const packet = this.inbox.next;
    const pushIsNext = packet !== undefined && packet.push.tick < this.nextUpdate;
    this.nextTick = pushIsNext ? packet.push.tick : this.nextUpdate;
    this.nextRank = pushIsNext ? packet.rank : UPDATE_RANK;
  }
}
