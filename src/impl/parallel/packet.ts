import type { PushEvent } from '../../spec/events.ts';
import type { Edge } from '../../spec/model.ts';
import type { Side } from '../../spec/submesh.ts';
import type { Tick } from '../../spec/time.ts';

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

/** How one worker reaches the others. Packets between two workers keep their order, and may take any time. */
export interface Transport {
  /** Never blocks and never loses a packet. */
  send(to: number, packet: Packet): void;
  /** Hands over whatever has arrived. */
  receive(deliver: (from: number, packet: Packet) => void): void;
}
