import type { PushEvent } from '../../../spec/events.ts';
import type { Edge } from '../../../spec/model.ts';
import type { Side } from '../../../spec/submesh.ts';
import type { Tick } from '../../../spec/time.ts';

/** A push on its way to a submesh, or the anti-message that cancels one. */
export interface Packet {
  readonly push: PushEvent<Edge>;
  /** Its place among the events of its tick. */
  readonly rank: number;
  /** The sender is certain to push again by this tick. */
  readonly due: Tick;
  readonly cancels: boolean;
}

/** Scheduled updates come first in their tick. */
export const UPDATE_RANK = 0;

/** A push comes one generation after its cause, and from the left before from the right. */
export function rankAfter(cause: number, side: Side): number {
  return 2 * ((cause >> 1) + 1) + (side === 'left' ? 0 : 1);
}

export function precedes(tick: Tick, rank: number, otherTick: Tick, otherRank: number): boolean {
  return tick < otherTick || (tick === otherTick && rank < otherRank);
}

/** The numbers of a packet that stand before its message. The first two are its tick and its rank. */
export const PACKET_HEADER = 5;
const [FROM_RIGHT, FORCE, CANCELS] = [1, 2, 4];

export function writePacket(slots: Float64Array, at: number, { push, rank, due, cancels }: Packet): void {
  slots[at] = push.tick;
  slots[at + 1] = rank;
  slots[at + 2] = push.id;
  slots[at + 3] =
    (push.side === 'right' ? FROM_RIGHT : 0) | (push.force ? FORCE : 0) | (cancels ? CANCELS : 0);
  slots[at + 4] = due;
  for (let index = 0; index < push.message.length; index++)
    slots[at + PACKET_HEADER + index] = push.message[index];
}

export function readPacket(slots: Float64Array, at: number, messageLength: number): Packet {
  const flags = slots[at + 3];
  const message = new Array<number>(messageLength);
  for (let index = 0; index < messageLength; index++) message[index] = slots[at + PACKET_HEADER + index];
  const side = flags & FROM_RIGHT ? 'right' : 'left';
  return {
    push: {
      kind: 'push',
      tick: slots[at],
      id: slots[at + 2] | 0,
      side,
      message,
      force: (flags & FORCE) !== 0,
    },
    rank: slots[at + 1] | 0,
    due: slots[at + 4],
    cancels: (flags & CANCELS) !== 0,
  };
}

/** How one worker reaches the others. Packets between two workers keep their order, and may take any time. */
export interface Transport {
  /** Whether packets are piling up, in which case speculation would only add to them. */
  readonly isCongested: boolean;
  /** Never blocks and never loses a packet. */
  send(to: number, packet: Packet): void;
  /** Hands over whatever has arrived. */
  receive(deliver: (from: number, packet: Packet) => void): void;
}
