import type { Event, Transition } from '../../spec/events.ts';
import { neighbourOf } from '../../spec/model.ts';
import { isWaiting, opposite, type Side, type Submesh } from '../../spec/submesh.ts';
import type { Tick } from '../../spec/time.ts';
import { draftOf, type InterfaceDraft } from './draft.ts';
import { type Helpers, NO_FLUX } from './helpers.ts';
import { pushFlux, update } from './transitions.ts';

/** The pure transitions on a mesh: what is checked, searched and proved. */
export interface Protocol<Cells, Message> {
  readonly count: number;
  /** The submesh at tick 0, synchronised with both neighbours. Its first update is due at its `tNext`. */
  start(id: number): Submesh<Cells, Message>;
  handle(submesh: Submesh<Cells, Message>, event: Event<Message>): Transition<Cells, Message>;
}

export function protocolOf<Cells, Message>(
  helpers: Helpers<Cells, Message>,
  count: number,
  ring: boolean,
): Protocol<Cells, Message> {
  const { physics } = helpers;

  function firstInterface(id: number, cells: Cells, side: Side): InterfaceDraft<Message> {
    const other = neighbourOf(id, side, count, ring);
    const u =
      other === null
        ? physics.ghost(id, cells, side, 0)
        : physics.edge(other, physics.initialCells(other), opposite(side));
    return { side, id: other, tPrev: 0, tSync: 0, u, meanFlux: NO_FLUX, kInt: 0, kExt: 0 };
  }

  return {
    count,
    start(id) {
      const cells = physics.initialCells(id);
      const left = firstInterface(id, cells, 'left');
      const right = firstInterface(id, cells, 'right');
      const submesh = draftOf({ id, tPrev: 0, tNext: 0, cells, left, right });
      helpers.updateKBdry(0, submesh, submesh.left);
      helpers.updateKBdry(0, submesh, submesh.right);
      submesh.tNext = helpers.computeTNext(submesh);
      return submesh;
    },
    handle(submesh, event) {
      return event.kind === 'update'
        ? update(helpers, event.tick, submesh)
        : pushFlux(helpers, event.tick, submesh, event);
    },
  };
}

/**
 * Synchronised with every neighbour that limits it, and still unable to take one tick. No later event can
 * help. The paper's progress lemma rules this out for scalar laws, but not for systems.
 */
export function isStalled(submesh: Submesh<unknown, unknown>, endTick: Tick): boolean {
  return submesh.tNext <= submesh.tPrev && submesh.tPrev < endTick && !isWaiting(submesh);
}
