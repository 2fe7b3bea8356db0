import { add, constant, copyAcrossFold, largestLane, max, min, mul, sub } from './lanes';

// A record of state. The velocity and wave speed that the CFL bound needs are kept for the next step's
// flux, so a cell costs one division and one square root a step.
const H: usize = 0;
const Q: usize = 16;
const U: usize = 32;
const SPEED: usize = 48;
const RECORD: usize = 64;

// A record of geometry: 1/Δx, and the rise of the bed at the right face.
const PER_DX: usize = 0;
const RISE: usize = 16;
const GEOMETRY: usize = 32;

// Places in the table of constants.
const ZERO: usize = 0;
const HALF: usize = 1;
const G: usize = 2;
const QUARTER_G: usize = 3;
const DRY_DEPTH: usize = 4;

// Addresses past the table, of what the stretches of one sweep share.
const SECONDS: usize = 128;
const ENTERING: usize = 144;
const LEAVING: usize = 176;
const LARGEST_K: usize = 192;

/** The division and the root run this many records behind the flux, and K further, so that none has to wait. */
const LAG: usize = 6;
const K_LAG: usize = 12;

/** Settles a record, and works out its velocities and wave speeds. */
function derive(at: usize): void {
  const h = v128.load(at, H);
  const dryDepth = constant(DRY_DEPTH);
  const wet = f64x2.lt(dryDepth, h);
  const q = v128.and(wet, v128.load(at, Q));
  const u = f64x2.div(q, max(h, dryDepth));
  v128.store(at, v128.and(wet, add(f64x2.abs(u), f64x2.sqrt(mul(constant(G), h)))), SPEED);
  v128.store(at, q, Q);
  v128.store(at, u, U);
}

/** `before` is the record before the one whose K is wanted. */
function kAfter(before: usize, geometry: usize): v128 {
  const neighbours = max(v128.load(before, SPEED), v128.load(before, 2 * RECORD + SPEED));
  return mul(max(neighbours, v128.load(before, RECORD + SPEED)), v128.load(geometry, PER_DX));
}

export function prepare(first: usize, records: usize, overlap: usize): void {
  for (let at = first; at < first + records * RECORD; at += RECORD) derive(at);
  copyAcrossFold(first, first + records * RECORD, overlap, RECORD);
}

// The compiler makes one copy of `stretch` for each of these, so the long middle of a sweep has no branch.
type NearEnd = u8;
type Middle = u16;
type MiddleWithCfl = u32;

/** Sweeps the records from `from` up to `to`, of a submesh that lies from `first` up to `end`. */
function stretch<Kind>(from: usize, to: usize, first: usize, end: usize, firstGeometry: usize): void {
  const nearEnd = sizeof<Kind>() === sizeof<NearEnd>();
  const withCfl = sizeof<Kind>() !== sizeof<Middle>();
  const zero = constant(ZERO);
  let enteringMass = v128.load(ENTERING);
  let enteringMomentum = v128.load(ENTERING + 16);
  let k = v128.load(LARGEST_K);
  let geometry = firstGeometry + ((from + RECORD - first) / RECORD - 1) * GEOMETRY;

  for (let at = from; at < to; at += RECORD, geometry += GEOMETRY) {
    if (!nearEnd || (at >= first + LAG * RECORD && at < end + LAG * RECORD)) derive(at - LAG * RECORD);
    if (nearEnd ? at >= first + (K_LAG + 2) * RECORD : withCfl) {
      k = max(k, kAfter(at - (K_LAG + 2) * RECORD, geometry - (K_LAG + 1) * GEOMETRY));
    }
    if (nearEnd && at >= end) continue;

    const h = v128.load(at, H);
    const hRight = v128.load(at, RECORD + H);
    const uLeft = v128.load(at, U);
    const uRight = v128.load(at, RECORD + U);
    const s = max(v128.load(at, SPEED), v128.load(at, RECORD + SPEED));
    // Rounding is monotone, so min(h, h − rise) is h − max(rise, 0) to the last bit.
    const rise = v128.load(geometry, RISE);
    const a = max(min(h, sub(h, rise)), zero);
    const b = max(min(hRight, add(hRight, rise)), zero);
    const rightward = mul(a, add(uLeft, s));
    const leftward = mul(b, sub(uRight, s));
    const half = constant(HALF);
    let mass = mul(half, add(rightward, leftward));
    const momentum = mul(half, add(mul(rightward, uLeft), mul(leftward, uRight)));
    const source = mul(constant(QUARTER_G), mul(sub(a, b), add(a, b)));
    let leavingMomentum = sub(momentum, source);

    if (nearEnd && at < first) {
      enteringMass = f64x2.replace_lane(mass, 0, f64x2.extract_lane(enteringMass, 0));
      enteringMomentum = f64x2.replace_lane(
        add(momentum, source),
        0,
        f64x2.extract_lane(enteringMomentum, 0),
      );
      continue;
    }
    if (nearEnd && at + RECORD === end) {
      mass = f64x2.replace_lane(mass, 1, load<f64>(LEAVING));
      leavingMomentum = f64x2.replace_lane(leavingMomentum, 1, load<f64>(LEAVING + 8));
    }
    const ratio = mul(v128.load(SECONDS), v128.load(geometry, PER_DX));
    v128.store(at, add(h, mul(ratio, sub(enteringMass, mass))), H);
    v128.store(at, add(v128.load(at, Q), mul(ratio, sub(enteringMomentum, leavingMomentum))), Q);
    enteringMass = mass;
    enteringMomentum = add(momentum, source);
  }
  v128.store(ENTERING, enteringMass);
  v128.store(ENTERING + 16, enteringMomentum);
  v128.store(LARGEST_K, k);
}

/** One step in place, given what enters on the left and leaves on the right. Returns the interior K. */
export function sweep(
  withCfl: bool,
  first: usize,
  records: usize,
  overlap: usize,
  geometry: usize,
  seconds: f64,
  massIn: f64,
  momentumIn: f64,
  massOut: f64,
  momentumOut: f64,
): f64 {
  const end = first + records * RECORD;
  v128.store(SECONDS, f64x2.splat(seconds));
  v128.store(ENTERING, f64x2.splat(massIn));
  v128.store(ENTERING + 16, f64x2.splat(momentumIn));
  store<f64>(LEAVING, massOut);
  store<f64>(LEAVING + 8, momentumOut);
  v128.store(LARGEST_K, constant(ZERO));

  const last = end - RECORD;
  const middle = records > K_LAG + 2 ? first + (K_LAG + 2) * RECORD : last;
  stretch<NearEnd>(first - RECORD, middle, first, end, geometry);
  if (withCfl) stretch<MiddleWithCfl>(middle, last, first, end, geometry);
  else stretch<Middle>(middle, last, first, end, geometry);
  stretch<NearEnd>(last, end + K_LAG * RECORD, first, end, geometry);
  copyAcrossFold(first, end, overlap, RECORD);

  if (!withCfl || records < 2) return 0;
  // The first record and the last each hold one cell at the fold, and one at an interface.
  const atFirst = f64x2.replace_lane(kAfter(first - RECORD, geometry), 0, 0);
  const atLast = f64x2.replace_lane(kAfter(last - RECORD, geometry + (records - 1) * GEOMETRY), 1, 0);
  return largestLane(max(v128.load(LARGEST_K), max(atFirst, atLast)));
}
