import { checkCI } from '../../invariants/ci.ts';
import { checkP } from '../../invariants/p.ts';
import type { PendingEvents } from '../../spec/events.ts';
import type { Edge } from '../../spec/model.ts';
import type { Tick } from '../../spec/time.ts';
import type { Finding } from '../../spec/violation.ts';
import type { OracleSubmesh } from './oracle.ts';

const isEdgeOf = ([stamp]: Edge, { cells }: OracleSubmesh): boolean => stamp === cells.stamp;

/** The invariants that need the queue: P of one submesh, and CI both ways at its right interface. */
export function checkWithQueue(
  id: number,
  submeshes: readonly OracleSubmesh[],
  pending: PendingEvents<Edge>,
  τ: Tick,
  endTick: Tick,
): Finding[] {
  const found: Finding[] = [];
  const own = submeshes[id];
  if (own.right.id !== null) {
    checkCI(own, 'right', submeshes[own.right.id], τ, pending, isEdgeOf, found);
    checkCI(submeshes[own.right.id], 'left', own, τ, pending, isEdgeOf, found);
  }
  checkP(own, τ, endTick, pending, found);
  return found;
}
