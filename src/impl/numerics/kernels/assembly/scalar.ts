import { add, copyAcrossFold, largestLane, max, mul, sub } from './lanes';
import { lipschitz, numericalFlux } from './scalar-laws';

// A record of state is u alone. A record of geometry is 1/Δx, then the same or 0 for a boundary cell.
const RECORD: usize = 16;
const PER_DX: usize = 0;
const K_WEIGHT: usize = 16;

function kAt(at: usize, geometry: usize): v128 {
  const bound = lipschitz(v128.load(at - RECORD), v128.load(at), v128.load(at + RECORD));
  return mul(bound, v128.load(geometry, K_WEIGHT));
}

/** One step in place, given the fluxes at both ends. Returns the interior K. */
export function sweep(
  withCfl: bool,
  first: usize,
  records: usize,
  overlap: usize,
  firstGeometry: usize,
  seconds: f64,
  fluxIn: f64,
  fluxOut: f64,
): f64 {
  const end = first + records * RECORD;
  const dt = f64x2.splat(seconds);
  let k = f64x2.splat(0);
  copyAcrossFold(first, end, overlap, RECORD);
  let entering = f64x2.replace_lane(numericalFlux(v128.load(first - RECORD), v128.load(first)), 0, fluxIn);
  let geometry = firstGeometry;

  for (let at = first; at < end; at += RECORD) {
    const u = v128.load(at);
    let leaving = numericalFlux(u, v128.load(at, RECORD));
    if (at + RECORD === end) leaving = f64x2.replace_lane(leaving, 1, fluxOut);
    v128.store(at, add(u, mul(mul(dt, v128.load(geometry, PER_DX)), sub(entering, leaving))));
    entering = leaving;
    // The record before now has new values on both sides.
    if (withCfl && at > first + RECORD) k = max(k, kAt(at - RECORD, geometry - 2 * RECORD));
    geometry += 2 * RECORD;
  }
  if (!withCfl) return 0;
  copyAcrossFold(first, end, overlap, RECORD);
  k = max(k, kAt(first, firstGeometry));
  return largestLane(max(k, kAt(end - RECORD, geometry - 2 * RECORD)));
}
