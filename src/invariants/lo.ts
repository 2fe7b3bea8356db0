import { HOLDS, type Invariant } from '../spec/invariant.ts';
import { finding } from './finding.ts';
import { atBothSides, type LoopState } from './state.ts';

/** LO: at each interface, at most one of the two submeshes has updated since they last synchronised. */
export const checkLO: Invariant<Pick<LoopState, 'submesh'>> = atBothSides(
  ({ submesh }, { side, tPrev, tSync }) =>
    submesh.tPrev === tSync || tPrev === tSync
      ? HOLDS
      : [finding('LO', 'ordered', submesh.id, side, { tPrev: submesh.tPrev, neighbourTPrev: tPrev, tSync })],
);
