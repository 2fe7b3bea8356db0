import type { PendingEvents } from '../spec/events.ts';
import { opposite, type Side, type Submesh } from '../spec/submesh.ts';
import type { Tick } from '../spec/time.ts';
import type { Finding } from '../spec/violation.ts';
import { finding } from './finding.ts';

/** Whether a message holds what a submesh now has at that side. */
export type IsEdgeOf<Cells, Message> = (
  message: Message,
  submesh: Submesh<Cells, Message>,
  side: Side,
) => boolean;

/** CI(own, other): what the neighbour on `side` knows of `own` is true, or the news is on its way. */
export function checkCI<Cells, Message>(
  own: Submesh<Cells, Message>,
  side: Side,
  other: Submesh<Cells, Message>,
  τ: Tick,
  pending: PendingEvents<Message>,
  isEdgeOf: IsEdgeOf<Cells, Message>,
  found: Finding[],
): void {
  const ours = own[side];
  const theirs = other[opposite(side)];
  const outgoing = pending.pushTo(other.id, theirs.side);
  const incoming = pending.pushTo(own.id, side);

  const known = theirs.tPrev === own.tPrev && isEdgeOf(theirs.u, own, side);
  if (!known && !(outgoing?.tick === τ && isEdgeOf(outgoing.message, own, side))) {
    const values = { tPrev: own.tPrev, knownTPrev: theirs.tPrev, known: String(theirs.u) };
    found.push(
      finding('CI', 'value', own.id, side, { ...values, onItsWay: String(outgoing?.message ?? 'nothing') }),
    );
  }

  const agreed = ours.tSync === theirs.tSync;
  if (
    !agreed &&
    !(ours.tSync === τ && outgoing?.tick === τ) &&
    !(theirs.tSync === τ && incoming?.tick === τ)
  ) {
    found.push(finding('CI', 'sync', own.id, side, { tSync: ours.tSync, neighbourTSync: theirs.tSync }));
  }
}
