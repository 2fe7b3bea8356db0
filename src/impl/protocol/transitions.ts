import type { Event, PushEvent, Transition } from '../../spec/events.ts';
import { opposite, type Submesh } from '../../spec/submesh.ts';
import type { Tick } from '../../spec/time.ts';
import { draftOf } from './draft.ts';
import type { Helpers } from './helpers.ts';

/** The paper's listing "Update function". Numbered corrections are explained in docs/claims.md. */
export function update<Cells, Message>(
  helpers: Helpers<Cells, Message>,
  τ: Tick,
  before: Submesh<Cells, Message>,
  updateForced = false,
): Transition<Cells, Message> {
  if (τ !== before.tNext && !updateForced) return scheduleNext(helpers, τ, before, []);
  if (τ === before.tPrev) return scheduleNext(helpers, τ, before, []);

  const submesh = draftOf(before);
  helpers.advance(τ, submesh);
  submesh.tNext = helpers.computeTNext(submesh);

  const pushes: Event<Message>[] = [];
  for (const neigh of [submesh.left, submesh.right]) {
    if (neigh.id === null) continue;
    // Correction 1: either reason is enough.
    const force =
      neigh.tPrev > neigh.tSync ||
      helpers.computeTNextBdry(submesh, neigh) <= τ ||
      helpers.lags(τ, submesh, neigh);
    const message = helpers.makeMsg(submesh, neigh);
    pushes.push({ kind: 'push', tick: τ, id: neigh.id, side: opposite(neigh.side), message, force });
    if (force) neigh.tSync = τ;
  }

  return scheduleNext(helpers, τ, submesh, pushes);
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

  return scheduleNext(helpers, τ, submesh, []);
}

/** The last lines of both listings. Correction 2: the update is scheduled at ⌈t⌉. */
function scheduleNext<Cells, Message>(
  helpers: Helpers<Cells, Message>,
  τ: Tick,
  submesh: Submesh<Cells, Message>,
  scheduled: Event<Message>[],
): Transition<Cells, Message> {
  if (submesh.tNext > τ && !helpers.holdsBack(submesh)) {
    scheduled.push({ kind: 'update', tick: submesh.tNext, id: submesh.id });
  }
  return { submesh, scheduled };
}
