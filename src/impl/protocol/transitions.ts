import type { Event, PushEvent, Transition } from '../../spec/events.ts';
import { opposite, type Submesh } from '../../spec/submesh.ts';
import type { Tick } from '../../spec/time.ts';
import { draftOf, eventsAmong } from './allocation.ts';
import type { Draft, InterfaceDraft } from './draft.ts';
import type { Helpers } from './helpers.ts';

/** The paper's listing "Update function". Numbered corrections are explained in docs/claims.md. */
export function update<Cells, Message>(
  helpers: Helpers<Cells, Message>,
  τ: Tick,
  before: Submesh<Cells, Message>,
  updateForced = false,
): Transition<Cells, Message> {
  if (τ !== before.tNext && !updateForced) return scheduleNext(helpers, τ, before);
  if (τ === before.tPrev) return scheduleNext(helpers, τ, before);

  const submesh = draftOf(before);
  helpers.advance(τ, submesh);
  submesh.tNext = helpers.computeTNext(submesh);
  const toLeft = pushTo(helpers, τ, submesh, submesh.left);
  const toRight = pushTo(helpers, τ, submesh, submesh.right);
  return scheduleNext(helpers, τ, submesh, toLeft, toRight);
}

/** The body of the listing's loop over the two neighbours. */
function pushTo<Cells, Message>(
  helpers: Helpers<Cells, Message>,
  τ: Tick,
  submesh: Draft<Cells, Message>,
  neigh: InterfaceDraft<Message>,
): PushEvent<Message> | undefined {
  if (neigh.id === null) return undefined;
  // Correction 1: either reason is enough.
  const force =
    neigh.tPrev > neigh.tSync ||
    helpers.computeTNextBdry(submesh, neigh) <= τ ||
    helpers.lags(τ, submesh, neigh);
  if (force) neigh.tSync = τ;
  const message = helpers.makeMsg(submesh, neigh);
  return { kind: 'push', tick: τ, id: neigh.id, side: opposite(neigh.side), message, force };
}

/** The paper's listing "Push flux function". */
export function pushFlux<Cells, Message>(
  helpers: Helpers<Cells, Message>,
  τ: Tick,
  before: Submesh<Cells, Message>,
  push: PushEvent<Message>,
): Transition<Cells, Message> {
  const submesh = draftOf(before);
  const neigh = push.side === 'left' ? submesh.left : submesh.right;
  helpers.accumulate(τ, submesh, neigh);
  neigh.u = push.message;
  neigh.tPrev = τ;
  if (neigh.tPrev === submesh.tPrev) neigh.tSync = τ;
  helpers.updateKBdry(τ, submesh, neigh);
  submesh.tNext = helpers.computeTNext(submesh);

  if (push.force || submesh.tNext <= τ) return update(helpers, τ, submesh, true);
  return scheduleNext(helpers, τ, submesh);
}

/** The last lines of both listings. Correction 2: the update is scheduled at ⌈t⌉. */
function scheduleNext<Cells, Message>(
  helpers: Helpers<Cells, Message>,
  τ: Tick,
  submesh: Submesh<Cells, Message>,
  toLeft?: Event<Message>,
  toRight?: Event<Message>,
): Transition<Cells, Message> {
  const isDue = submesh.tNext > τ && !helpers.holdsBack(submesh);
  const next = isDue ? ({ kind: 'update', tick: submesh.tNext, id: submesh.id } as const) : undefined;
  return { submesh, scheduled: eventsAmong(toLeft, toRight, next) };
}
