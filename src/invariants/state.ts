import type { PendingEvents } from '../spec/events.ts';
import { both, type Findings, type Invariant } from '../spec/invariant.ts';
import type { Model } from '../spec/model.ts';
import type { Interface, Side, Submesh } from '../spec/submesh.ts';
import type { Tick } from '../spec/time.ts';

/** A simulation between two events, as seen from one submesh. Each invariant picks the parts that it reads. */
export interface LoopState<Cells = unknown, Message = unknown> {
  readonly submesh: Submesh<Cells, Message>;
  readonly submeshes: readonly Submesh<Cells, Message>[];
  readonly pending: PendingEvents<Message>;
  readonly τ: Tick;
  readonly endTick: Tick;
  readonly dtMin: number;
  readonly ends: Model['ends'];
  /** max(−C_j, D_j) over the submesh's inner cells, measured by the checker. */
  readonly interiorK: number;
  /** Whether a message holds what a submesh now has at that side. */
  isEdgeOf(message: Message, submesh: Submesh<Cells, Message>, side: Side): boolean;
}

/** The invariant that a statement about one interface holds on the left and on the right. */
export function atBothSides<State extends Pick<LoopState, 'submesh'>>(
  statement: (state: State, neigh: Interface<unknown>) => Findings,
): Invariant<State> {
  return (state) => both(statement(state, state.submesh.left), statement(state, state.submesh.right));
}
