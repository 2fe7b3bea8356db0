import { type Packet, precedes } from './packet.ts';

/** The pushes that a submesh has not yet handled. */
export class Inbox {
  /** Latest first, so that the next is taken off the end. */
  private readonly packets: Packet[] = [];
  private length = 0;

  get next(): Packet | undefined {
    return this.length > 0 ? this.packets[this.length - 1] : undefined;
  }

  /** The array keeps its length: an emptied one would be allocated anew for each push. */
  take(): Packet {
    return this.packets[--this.length];
  }

  add(packet: Packet): void {
    const { packets } = this;
    let place = this.length++;
    for (; place > 0; place--) {
      const other = packets[place - 1];
      if (!precedes(other.push.tick, other.rank, packet.push.tick, packet.rank)) break;
      packets[place] = other;
    }
    packets[place] = packet;
  }

  /** Removes the push that an anti-message names. A side pushes at most once a tick. */
  annihilate({ push: { id, tick, side } }: Packet): void {
    const place = this.packets.findIndex(({ push }) => push.tick === tick && push.side === side);
    if (place < 0 || place >= this.length) {
      throw new Error(`an anti-message for submesh ${id} at tick ${tick} found no message`);
    }
    this.packets.splice(place, 1);
    this.length--;
  }
}
