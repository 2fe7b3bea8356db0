import { SIDES } from '../../../spec/submesh.ts';
import type { Blocks, Unpartitioned } from './blocks.ts';

/**
 * A guess at each block's wave speed after some seconds: every speed spreads both ways at its own pace, and an
 * end with data sends in the top speed. Of two fronts that overlap, only the faster is followed.
 */
export function speedsAfter(
  { nodes, ends }: Unpartitioned,
  { cuts, speeds }: Blocks,
  topSpeed: number,
  seconds: number,
): Float64Array {
  const spread = speeds.slice();
  const count = speeds.length;
  for (const side of SIDES) {
    let speed = ends?.[side].hasData ? topSpeed : 0;
    let range = speed * seconds;
    // On a ring, a second lap carries fronts across the seam.
    for (let visit = 0; visit < (ends === null ? 2 : 1) * count; visit++) {
      const block = side === 'left' ? visit % count : count - 1 - (visit % count);
      if (range <= 0) speed = 0;
      spread[block] = Math.max(spread[block], speed);
      range -= nodes[cuts[block + 1]] - nodes[cuts[block]];
      if (speeds[block] >= speed) {
        speed = speeds[block];
        range = speed * seconds;
      }
    }
  }
  return spread;
}
