import type { Doorbells } from '../threads/doorbells.ts';
import type { Packet, Transport } from './packet.ts';

/** The two counters stand a cache line apart, as different threads write them. */
const [WRITTEN, READ, COUNTER_BYTES] = [0, 16, 128];
const HEADER = 6;
const [FROM_RIGHT, FORCE, CANCELS] = [1, 2, 4];

/** A queue in shared memory from one worker to one other. */
export interface Channel {
  readonly from: number;
  readonly to: number;
  /** In packets; a power of two, so that the counters may wrap. */
  readonly capacity: number;
  readonly counters: Int32Array;
  readonly slots: Float64Array;
}

export function blankChannel(from: number, to: number, capacity: number, messageLength: number): Channel {
  const counters = new Int32Array(new SharedArrayBuffer(COUNTER_BYTES));
  return {
    from,
    to,
    capacity,
    counters,
    slots: new Float64Array(new SharedArrayBuffer(8 * capacity * (HEADER + messageLength))),
  };
}

function tryWrite({ capacity, counters, slots }: Channel, { push, rank, due, cancels }: Packet): boolean {
  const written = counters[WRITTEN];
  if (((written - Atomics.load(counters, READ)) | 0) === capacity) return false;
  const at = (written & (capacity - 1)) * (slots.length / capacity);
  slots[at] = push.tick;
  slots[at + 1] = push.id;
  slots[at + 2] =
    (push.side === 'right' ? FROM_RIGHT : 0) | (push.force ? FORCE : 0) | (cancels ? CANCELS : 0);
  slots[at + 3] = rank;
  slots[at + 4] = due;
  slots[at + 5] = push.message.length;
  for (let index = 0; index < push.message.length; index++) slots[at + HEADER + index] = push.message[index];
  Atomics.store(counters, WRITTEN, written + 1);
  return true;
}

function read({ capacity, counters, slots }: Channel): Packet {
  const at = (counters[READ] & (capacity - 1)) * (slots.length / capacity);
  const flags = slots[at + 2];
  const message = new Array<number>(slots[at + 5] | 0);
  for (let index = 0; index < message.length; index++) message[index] = slots[at + HEADER + index];
  const side = flags & FROM_RIGHT ? 'right' : 'left';
  const packet: Packet = {
    push: {
      kind: 'push',
      tick: slots[at],
      id: slots[at + 1] | 0,
      side,
      message,
      force: (flags & FORCE) !== 0,
    },
    rank: slots[at + 3] | 0,
    due: slots[at + 4],
    cancels: (flags & CANCELS) !== 0,
  };
  Atomics.add(counters, READ, 1);
  return packet;
}

/** Packets over rings in shared memory. What a full ring cannot take waits with the sender, in order. */
export class RingTransport implements Transport {
  private readonly incoming: readonly Channel[];
  private readonly outgoing: { readonly channel: Channel; readonly backlog: Packet[] }[] = [];
  private backlogged = 0;

  constructor(
    self: number,
    channels: readonly Channel[],
    private readonly doorbells: Doorbells,
  ) {
    this.incoming = channels.filter(({ to }) => to === self);
    for (const channel of channels)
      if (channel.from === self) this.outgoing[channel.to] = { channel, backlog: [] };
  }

  send(to: number, packet: Packet): void {
    const { channel, backlog } = this.outgoing[to];
    if (backlog.length === 0 && tryWrite(channel, packet)) {
      this.doorbells.ring(to);
    } else {
      backlog.push(packet);
      this.backlogged++;
    }
  }

  receive(deliver: (from: number, packet: Packet) => void): void {
    if (!this.doorbells.answer()) return;
    for (const channel of this.incoming) {
      const { counters, from, capacity } = channel;
      let count = 0;
      for (; counters[READ] !== Atomics.load(counters, WRITTEN); count++) deliver(from, read(channel));
      // The sender can have found the ring full only if this many were taken out in one go.
      if (count >= capacity) this.doorbells.ring(from);
    }
    if (this.backlogged > 0) this.flush();
  }

  private flush(): void {
    this.outgoing.forEach(({ channel, backlog }, to) => {
      let sent = 0;
      while (sent < backlog.length && tryWrite(channel, backlog[sent])) sent++;
      backlog.splice(0, sent);
      this.backlogged -= sent;
      if (sent > 0) this.doorbells.ring(to);
    });
  }
}
