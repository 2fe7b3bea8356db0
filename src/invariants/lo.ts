import type { Submesh } from '../spec/submesh.ts';
import type { Finding } from '../spec/violation.ts';
import { finding } from './finding.ts';

/** LO: at each interface, at most one of the two submeshes has updated since they last synchronised. */
export function checkLO(submesh: Submesh<unknown, unknown>, found: Finding[]): void {
  for (const { side, tPrev, tSync } of [submesh.left, submesh.right]) {
    if (submesh.tPrev === tSync || tPrev === tSync) continue;
    found.push(
      finding('LO', 'ordered', submesh.id, side, { tPrev: submesh.tPrev, neighbourTPrev: tPrev, tSync }),
    );
  }
}
