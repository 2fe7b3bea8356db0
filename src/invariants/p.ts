import type { PendingEvents } from '../spec/events.ts';
import { type Interface, opposite, type Submesh } from '../spec/submesh.ts';
import type { Tick } from '../spec/time.ts';
import type { Finding } from '../spec/violation.ts';
import { finding } from './finding.ts';

/** P: the submesh has finished, or the queue holds something that will move it on. */
export function checkP(
  submesh: Submesh<unknown, unknown>,
  τ: Tick,
  endTick: Tick,
  pending: PendingEvents<unknown>,
  found: Finding[],
): void {
  const { id, tPrev, tNext } = submesh;
  const scheduledAt = pending.updateOf(id)?.tick;
  const pushComes = ({ side }: Interface<unknown>): boolean => pending.pushTo(id, side)?.tick === τ;
  const forcesNeighbour = (neigh: Interface<unknown>): boolean => {
    const push = neigh.id === null ? undefined : pending.pushTo(neigh.id, opposite(neigh.side));
    return push?.tick === τ && push.force;
  };

  if (tPrev === endTick) return;
  // Correction 4: ⌈t⌉ > ⌊t⌋, where the paper's τ > ⌊t⌋ is false after every update.
  if (scheduledAt === tNext && tNext >= τ && tNext > tPrev) return;
  if (pushComes(submesh.left) || pushComes(submesh.right)) return;
  if (forcesNeighbour(submesh.left) || forcesNeighbour(submesh.right)) return;
  found.push(finding('P', 'progress', id, null, { tPrev, tNext, scheduledAt: scheduledAt ?? 'nothing' }));
}
