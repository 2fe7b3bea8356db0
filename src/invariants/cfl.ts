import type { Model } from '../spec/model.ts';
import type { Submesh } from '../spec/submesh.ts';
import type { Finding } from '../spec/violation.ts';
import { finding } from './finding.ts';
import { CFL_ERROR } from './rounding.ts';

/** CFL: the planned step keeps K Δt ≤ ½ at both interfaces and inside. The caller measures `interiorK`. */
export function checkCFL(
  submesh: Submesh<unknown, unknown>,
  interiorK: number,
  dtMin: number,
  found: Finding[],
): void {
  const { id, tPrev, tNext } = submesh;
  const exceeds = (from: number, k: number): boolean =>
    tNext > from && !((tNext - from) * dtMin * k <= 0.5 * (1 + CFL_ERROR));

  if (exceeds(tPrev, interiorK))
    found.push(finding('CFL', 'interior', id, null, { tPrev, tNext, k: interiorK, dtMin }));
  for (const { side, tSync, kInt, kExt } of [submesh.left, submesh.right]) {
    if (exceeds(tSync, kExt)) found.push(finding('CFL', 'external', id, side, { tSync, tNext, kExt, dtMin }));
    if (exceeds(tPrev, kInt)) found.push(finding('CFL', 'internal', id, side, { tPrev, tNext, kInt, dtMin }));
  }
}

/** At an open end nobody pushes, so the step itself must end when the given values change. */
export function checkBoundaryData(
  submesh: Submesh<unknown, unknown>,
  ends: Model['ends'],
  found: Finding[],
): void {
  const { id, tPrev, tNext } = submesh;
  for (const neigh of [submesh.left, submesh.right]) {
    if (ends === null || neigh.id !== null) continue;
    const changesAt = ends[neigh.side].holdsUntil(tPrev);
    if (tNext > changesAt) found.push(finding('CFL', 'boundary-data', id, neigh.side, { tNext, changesAt }));
  }
}
