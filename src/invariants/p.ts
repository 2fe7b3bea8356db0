import { type Findings, HOLDS } from '../spec/invariant.ts';
import { type Interface, opposite } from '../spec/submesh.ts';
import { finding } from './finding.ts';
import type { LoopState } from './state.ts';

/** P: the submesh has finished, or the queue holds something that will move it on. */
export function checkP({
  submesh,
  τ,
  endTick,
  pending,
}: Pick<LoopState, 'submesh' | 'τ' | 'endTick' | 'pending'>): Findings {
  const { id, tPrev, tNext } = submesh;
  const scheduledAt = pending.updateOf(id)?.tick;
  const pushComes = ({ side }: Interface<unknown>): boolean => pending.pushTo(id, side)?.tick === τ;
  const forcesNeighbour = (neigh: Interface<unknown>): boolean => {
    const push = neigh.id === null ? undefined : pending.pushTo(neigh.id, opposite(neigh.side));
    return push?.tick === τ && push.force;
  };

  if (tPrev === endTick) return HOLDS;
  // Correction 4: ⌈t⌉ > ⌊t⌋, where the paper's τ > ⌊t⌋ is false after every update.
  if (scheduledAt === tNext && tNext >= τ && tNext > tPrev) return HOLDS;
  if (pushComes(submesh.left) || pushComes(submesh.right)) return HOLDS;
  if (forcesNeighbour(submesh.left) || forcesNeighbour(submesh.right)) return HOLDS;
  return [finding('P', 'progress', id, null, { tPrev, tNext, scheduledAt: scheduledAt ?? 'nothing' })];
}
