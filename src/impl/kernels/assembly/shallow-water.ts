import { add, copyAcrossFold, largestLane, max, mul, sub } from './lanes';

// A record of state. The velocity and wave speed that the CFL bound needs are kept for the next step's
// flux, so a cell costs one division and one square root a step.
const H: usize = 0;
const Q: usize = 16;
const U: usize = 32;
const SPEED: usize = 48;
// A record of geometry: 1/Δx, the rise and the fall of the bed at the right face, and the weight of the
// cell's wave speed in the interior K.
const PER_DX: usize = 0;
const RISE: usize = 16;
const FALL: usize = 32;
const K_WEIGHT: usize = 48;
const RECORD: usize = 64;
/** The division and the root run this far behind the flux, so that neither waits for the other. */
const LAG: usize = 4 * RECORD;

/** Settles a record and returns its wave speeds. */
function derive(at: usize, g: v128, dryDepth: v128): v128 {
  const h = v128.load(at, H);
  const wet = f64x2.lt(dryDepth, h);
  const q = v128.and(wet, v128.load(at, Q));
  const u = f64x2.div(q, max(h, dryDepth));
  const speed = v128.and(wet, add(f64x2.abs(u), f64x2.sqrt(mul(g, h))));
  v128.store(at, q, Q);
  v128.store(at, u, U);
  v128.store(at, speed, SPEED);
  return speed;
}

export function prepare(first: usize, records: usize, g: f64, dryDepth: f64): void {
  for (let at = first; at < first + records * RECORD; at += RECORD)
    derive(at, f64x2.splat(g), f64x2.splat(dryDepth));
}

/** One step in place, given what enters on the left and leaves on the right. Returns the interior K. */
export function sweep(
  withCfl: bool,
  first: usize,
  records: usize,
  overlap: usize,
  toGeometry: usize,
  seconds: f64,
  gravity: f64,
  dry: f64,
  massIn: f64,
  momentumIn: f64,
  massOut: f64,
  momentumOut: f64,
): f64 {
  const end = first + records * RECORD;
  const dt = f64x2.splat(seconds);
  const g = f64x2.splat(gravity);
  const quarterG = f64x2.splat(0.25 * gravity);
  const dryDepth = f64x2.splat(dry);
  // Not literals, which V8 would build again in every iteration.
  const zero = f64x2.splat(gravity - gravity);
  const half = f64x2.splat(0.5 + (gravity - gravity));
  let enteringMass = zero;
  let enteringMomentum = zero;
  let k = zero;
  copyAcrossFold(first, end, overlap, RECORD);

  for (let at = first - RECORD; at < end + LAG; at += RECORD) {
    const geometry = at + toGeometry;
    if (at >= first + LAG) {
      const speed = derive(at - LAG, g, dryDepth);
      if (withCfl) k = max(k, mul(speed, v128.load(geometry - LAG, K_WEIGHT)));
    }
    if (at >= end) continue;

    const h = v128.load(at, H);
    const uLeft = v128.load(at, U);
    const uRight = v128.load(at, RECORD + U);
    const s = max(v128.load(at, SPEED), v128.load(at, RECORD + SPEED));
    const a = max(sub(h, v128.load(geometry, RISE)), zero);
    const b = max(sub(v128.load(at, RECORD + H), v128.load(geometry, FALL)), zero);
    const rightward = mul(a, add(uLeft, s));
    const leftward = mul(b, sub(uRight, s));
    let mass = mul(half, add(rightward, leftward));
    const momentum = mul(half, add(mul(rightward, uLeft), mul(leftward, uRight)));
    const source = mul(quarterG, mul(sub(a, b), add(a, b)));
    let leavingMomentum = sub(momentum, source);

    if (at < first) {
      enteringMass = f64x2.replace_lane(mass, 0, massIn);
      enteringMomentum = f64x2.replace_lane(add(momentum, source), 0, momentumIn);
      continue;
    }
    if (at + RECORD === end) {
      mass = f64x2.replace_lane(mass, 1, massOut);
      leavingMomentum = f64x2.replace_lane(leavingMomentum, 1, momentumOut);
    }
    const ratio = mul(dt, v128.load(geometry, PER_DX));
    v128.store(at, add(h, mul(ratio, sub(enteringMass, mass))), H);
    v128.store(at, add(v128.load(at, Q), mul(ratio, sub(enteringMomentum, leavingMomentum))), Q);
    enteringMass = mass;
    enteringMomentum = add(momentum, source);
  }
  return largestLane(k);
}
