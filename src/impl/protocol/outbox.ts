import type { Event } from '../../spec/events.ts';
import type { Side } from '../../spec/submesh.ts';
import type { Tick } from '../../spec/time.ts';

/** Where the listings schedule their events. The arguments are the fields of `PushEvent` and `UpdateEvent`. */
export interface Outbox<Message> {
  push(tick: Tick, id: number, side: Side, message: Message, force: boolean): void;
  update(tick: Tick, id: number): void;
}

/** Keeps the events as values, in the order in which they were scheduled. */
export class EventList<Message> implements Outbox<Message> {
  readonly events: Event<Message>[] = [];

  push(tick: Tick, id: number, side: Side, message: Message, force: boolean): void {
    this.events.push({ kind: 'push', tick, id, side, message, force });
  }

  update(tick: Tick, id: number): void {
    this.events.push({ kind: 'update', tick, id });
  }
}
