import type { Tick } from '../../../spec/time.ts';
import { PACKET_HEADER, type Packet, readPacket, UPDATE_RANK, writePacket } from './packet.ts';

/** What an event did to the cells of its submesh. */
export const [UNCHANGED, UPDATED, FORCED] = [0, 1, 2];

const FIRST_CAPACITY = 8;

/**
 * The events that a submesh has executed, numbered from the start of the run. They are kept as plain numbers:
 * as objects they would live long enough for the garbage collector to copy each of them twice.
 */
export class EventLog {
  /** The number of the next event. */
  end = 0;
  private start = 0;
  private readonly width: number;
  private slots: Float64Array;

  constructor(private readonly messageLength: number) {
    this.width = 1 + PACKET_HEADER + messageLength;
    this.slots = new Float64Array(FIRST_CAPACITY * this.width);
  }

  /** Without a packet, the event is the scheduled update. */
  append(tick: Tick, packet: Packet | undefined, outcome: number): void {
    const at = this.placeOf(this.end++);
    if (at === this.slots.length) {
      const slots = new Float64Array(2 * at);
      slots.set(this.slots);
      this.slots = slots;
    }
    this.slots[at] = outcome;
    if (packet) writePacket(this.slots, at + 1, packet);
    else {
      this.slots[at + 1] = tick;
      this.slots[at + 2] = UPDATE_RANK;
    }
  }

  outcomeOf(event: number): number {
    return this.slots[this.placeOf(event)];
  }

  tickOf(event: number): Tick {
    return this.slots[this.placeOf(event) + 1];
  }

  rankOf(event: number): number {
    return this.slots[this.placeOf(event) + 2];
  }

  packetOf(event: number): Packet | undefined {
    if (this.rankOf(event) === UPDATE_RANK) return undefined;
    return readPacket(this.slots, this.placeOf(event) + 1, this.messageLength);
  }

  forgetBefore(event: number): void {
    this.slots.copyWithin(0, this.placeOf(event), this.placeOf(this.end));
    this.start = event;
  }

  private placeOf(event: number): number {
    return (event - this.start) * this.width;
  }
}
