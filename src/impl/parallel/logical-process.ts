import type { Edge } from '../../spec/model.ts';
import type { Fields } from '../../spec/scheme.ts';
import { isWaiting, type Submesh } from '../../spec/submesh.ts';
import type { Tick } from '../../spec/time.ts';
import type { Failure } from '../execution/failure.ts';
import { type Packet, precedes, rankAfter, UPDATE_RANK } from './packet.ts';

const FIRST_FROM_LEFT = rankAfter(UPDATE_RANK, 'left');
const FIRST_FROM_RIGHT = rankAfter(UPDATE_RANK, 'right');

/** One executed event and all that it left behind. To roll back is to drop the newest of these. */
export interface Moment<Cells> {
  readonly tick: Tick;
  readonly rank: number;
  /** The push that was handled; undefined for a scheduled update. */
  readonly packet: Packet | undefined;
  readonly submesh: Submesh<Cells, Edge>;
  /** Infinity if none is scheduled. */
  readonly nextUpdate: Tick;
  /** The ticks by which the neighbours will push again. */
  readonly dueFromLeft: Tick;
  readonly dueFromRight: Tick;
  /** The new cells, if the event was an update that is to be streamed. */
  readonly fields: Fields | undefined;
  readonly failure: Failure | undefined;
}

/** A submesh with its uncommitted past and its unhandled pushes. */
export class LogicalProcess<Cells> {
  /** The last committed moment, then those that may yet be undone. */
  readonly history: Moment<Cells>[];
  present: Moment<Cells>;
  /** The next event's place in the order; the tick is Infinity if there is none. */
  nextTick: Tick = Infinity;
  nextRank = UPDATE_RANK;
  /** Latest first, so that the next is taken off the end. */
  private readonly inbox: Packet[] = [];

  constructor(
    readonly id: number,
    start: Moment<Cells>,
  ) {
    this.history = [start];
    this.present = start;
    this.findNext();
  }

  /** Whether an event at or after this place has already been executed. */
  hasPassed(tick: Tick, rank: number): boolean {
    return !precedes(this.present.tick, this.present.rank, tick, rank);
  }

  /**
   * Whether a push that precedes the next event is certain to come. Executing the event now would only be
   * undone, so this is the one case in which Time Warp's optimism is misplaced.
   */
  expectsEarlierPush(): boolean {
    const { nextTick, nextRank, present } = this;
    if (nextTick > present.tick && isWaiting(present.submesh)) return true;
    return (
      precedes(present.dueFromLeft, FIRST_FROM_LEFT, nextTick, nextRank) ||
      precedes(present.dueFromRight, FIRST_FROM_RIGHT, nextTick, nextRank)
    );
  }

  enqueue(packet: Packet): void {
    const { inbox } = this;
    let place = inbox.length;
    for (
      ;
      place > 0 && precedes(inbox[place - 1].push.tick, inbox[place - 1].rank, packet.push.tick, packet.rank);
      place--
    ) {
      inbox[place] = inbox[place - 1];
    }
    inbox[place] = packet;
    this.findNext();
  }

  /** Removes the push that an anti-message names. A side pushes at most once a tick. */
  annihilate({ push }: Packet): void {
    const place = this.inbox.findIndex(
      (packet) => packet.push.tick === push.tick && packet.push.side === push.side,
    );
    if (place < 0)
      throw new Error(`an anti-message for submesh ${this.id} at tick ${push.tick} found no message`);
    this.inbox.splice(place, 1);
    this.findNext();
  }

  /** Takes the next event: a push, or undefined for the scheduled update. */
  take(): Packet | undefined {
    return this.nextRank === UPDATE_RANK ? undefined : this.inbox.pop();
  }

  record(moment: Moment<Cells>): void {
    this.history.push(moment);
    this.present = moment;
    this.findNext();
  }

  /** Drops the present moment and returns it; its push goes back into the inbox. */
  undo(): Moment<Cells> {
    if (this.history.length === 1) throw new Error(`submesh ${this.id} was asked to roll back past GVT`);
    const undone = this.history.pop() as Moment<Cells>;
    this.present = this.history[this.history.length - 1];
    if (undone.packet) this.enqueue(undone.packet);
    else this.findNext();
    return undone;
  }

  private findNext(): void {
    const packet = this.inbox.length > 0 ? this.inbox[this.inbox.length - 1] : undefined;
    const pushIsNext = packet !== undefined && packet.push.tick < this.present.nextUpdate;
    this.nextTick = pushIsNext ? packet.push.tick : this.present.nextUpdate;
    this.nextRank = pushIsNext ? packet.rank : UPDATE_RANK;
  }
}
