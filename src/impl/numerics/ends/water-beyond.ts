import type { Stream } from '../exact/shallow-water-riemann.ts';
import type { Water } from '../schemes/water/wetness.ts';
import { type EndSite, slopeOf } from './end-site.ts';

/** Depths that differ by less than this share of the step in the bed between them make a sheet. */
const EVEN = 0.01;

/**
 * The water beyond an outflow, from that at its face now and at the start. A copy of the end cell would not do:
 * it leaves the incoming wave free to drift, and on a slope the drift feeds itself.
 */
export function waterBeyond(
  { g }: Water,
  site: EndSite,
  start: Stream,
): (inner: Stream, seconds: number) => Stream {
  const fall = -slopeOf(site.z, site);
  const isChannel = fall > 0 && Math.abs(site.h[0] - site.h[1]) <= EVEN * (site.z[1] - site.z[0]);
  // A lake or a sea stays as it was. A channel, dry or under a sheet of even depth, goes on downhill.
  if (!isChannel) return () => start;
  if (site.manning === 0) return (_, seconds) => ({ h: start.h, u: start.u + g * fall * seconds });
  const normalSpeed = Math.sqrt(fall) / site.manning;
  return ({ h }) => ({ h, u: normalSpeed * Math.cbrt(h * h) });
}
