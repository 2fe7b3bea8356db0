import { checkCFL } from '../../invariants/cfl.ts';
import { finding } from '../../invariants/finding.ts';
import { checkLO } from '../../invariants/lo.ts';
import type { Event, Transition } from '../../spec/events.ts';
import { both, type Findings } from '../../spec/invariant.ts';
import type { Edge } from '../../spec/model.ts';
import { opposite } from '../../spec/submesh.ts';
import type { Finding } from '../../spec/violation.ts';
import { pastTimesOf } from './local-state.ts';
import type { OracleCells, OracleSubmesh } from './oracle.ts';

/** The invariants that concern one submesh alone. */
export function checkAlone(submesh: OracleSubmesh): Findings {
  return both(checkLO({ submesh }), checkCFL({ submesh, interiorK: submesh.cells.interiorK, dtMin: 1 }));
}

export function searchFinding(clause: string, submesh: number, values: Finding['values']): Finding {
  return { invariant: 'search', clause, submesh, side: null, values };
}

/** What the search takes for granted of every transition, and what makes each tick end. */
export function checkShape(
  event: Event<Edge>,
  before: OracleSubmesh,
  { submesh, scheduled }: Transition<OracleCells, Edge>,
  found: Finding[],
): void {
  const τ = event.tick;
  const { id } = submesh;
  const earlier = pastTimesOf(before);
  if (pastTimesOf(submesh).some((tick, place) => tick !== τ && tick !== earlier[place])) {
    found.push(searchFinding('times', id, { before: String(earlier), after: String(pastTimesOf(submesh)) }));
  }
  // An update at most once a tick, and pushes only from it, one to each side: at most 3n events a tick.
  const hasUpdated = before.tPrev < τ && submesh.tPrev === τ;
  const kinds = scheduled.map((sent) => (sent.kind === 'push' ? sent.side : sent.kind));
  const isBounded = (sent: Event<Edge>): boolean =>
    sent.kind === 'update'
      ? sent.tick > τ && sent.id === id
      : hasUpdated && sent.tick === τ && sent.id === submesh[opposite(sent.side)].id;
  if (new Set(kinds).size < kinds.length || !scheduled.every(isBounded))
    found.push(searchFinding('termination', id, { scheduled: String(kinds) }));
  for (const sent of scheduled) {
    if (sent.kind === 'push' && sent.message[0] !== τ)
      found.push(finding('CI', 'value', id, opposite(sent.side), { valuesOfTick: sent.message[0], τ }));
  }
}
