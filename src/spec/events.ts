import type { Side, Submesh } from './submesh.ts';
import type { Tick } from './time.ts';

export interface UpdateEvent {
  readonly kind: 'update';
  readonly tick: Tick;
  readonly id: number;
}

export interface PushEvent<Message> {
  readonly kind: 'push';
  readonly tick: Tick;
  /** The receiver. */
  readonly id: number;
  /** The receiver's side. A sender's id would be ambiguous on a ring of one or two submeshes. */
  readonly side: Side;
  readonly message: Message;
  readonly force: boolean;
}

export type Event<Message> = UpdateEvent | PushEvent<Message>;

/** The result of an event. It supersedes any update that the submesh had scheduled before. */
export interface Transition<Cells, Message> {
  readonly submesh: Submesh<Cells, Message>;
  readonly scheduled: readonly Event<Message>[];
}

/** The event queue 𝒬, as the invariants see it. */
export interface PendingEvents<Message> {
  updateOf(id: number): UpdateEvent | undefined;
  pushTo(id: number, side: Side): PushEvent<Message> | undefined;
}

/** One executed event, with all that a checker may look at. */
export interface Step<Cells, Message> {
  readonly event: Event<Message>;
  readonly before: Submesh<Cells, Message>;
  readonly after: Submesh<Cells, Message>;
  /** Every submesh after the event. Valid until the next event. */
  readonly submeshes: readonly Submesh<Cells, Message>[];
  readonly pending: PendingEvents<Message>;
}

export function describeEvent(event: Event<unknown>): string {
  return event.kind === 'update'
    ? `update ${event.id}`
    : `${event.force ? 'forced push' : 'push'} to ${event.id} from its ${event.side}`;
}
