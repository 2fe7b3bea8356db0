import { add, constant, max, min, mul, sub } from './lanes';

// The build sets LAW and FLUX to the places of their names in SCALAR_LAWS and FLUXES, once for each pair.
const ADVECTION: i32 = 0;
const BURGERS: i32 = 1;
const TRAFFIC: i32 = 2;
const BUCKLEY_LEVERETT: i32 = 3;
const GODUNOV: i32 = 0;
const LAX_FRIEDRICHS: i32 = 2;
const LOCAL_LAX_FRIEDRICHS: i32 = 3;

// Places in the table of constants.
const ZERO: usize = 0;
const HALF: usize = 1;
const ONE: usize = 2;
const PARAMETER: usize = 3;
const ALPHA: usize = 4;
const HALF_CURVATURE: usize = 5;
const TURNING_POINTS: usize = 6;
const PEAKS: usize = 8;
const PEAK_SPEEDS: usize = 11;

function denominator(u: v128): v128 {
  const rest = sub(constant(ONE), u);
  return add(mul(u, u), mul(constant(PARAMETER), mul(rest, rest)));
}

function f(u: v128): v128 {
  if (LAW === ADVECTION) return mul(constant(PARAMETER), u);
  if (LAW === BURGERS) return mul(constant(HALF), mul(u, u));
  if (LAW === TRAFFIC) return mul(u, sub(constant(ONE), u));
  return f64x2.div(mul(u, u), denominator(u));
}

function slope(u: v128): v128 {
  if (LAW === ADVECTION) return constant(PARAMETER);
  if (LAW === BURGERS) return u;
  if (LAW === TRAFFIC) return sub(constant(ONE), add(u, u));
  const numerator = mul(add(constant(PARAMETER), constant(PARAMETER)), mul(u, sub(constant(ONE), u)));
  return f64x2.div(f64x2.div(numerator, denominator(u)), denominator(u));
}

function maxSpeed(lo: v128, hi: v128): v128 {
  let speed = max(f64x2.abs(slope(lo)), f64x2.abs(slope(hi)));
  for (let peak: usize = 0; LAW === BUCKLEY_LEVERETT && peak < 3; peak++) {
    const inside = v128.and(f64x2.le(lo, constant(PEAKS + peak)), f64x2.le(constant(PEAKS + peak), hi));
    speed = max(speed, v128.and(inside, constant(PEAK_SPEEDS + peak)));
  }
  return speed;
}

/** f at a turning point, moved into [lo, hi]. A law with fewer such points repeats the value before. */
function atTurn(index: usize, lo: v128, hi: v128, before: v128): v128 {
  if (LAW === ADVECTION || (index === 1 && LAW !== BUCKLEY_LEVERETT)) return before;
  return f(min(max(constant(TURNING_POINTS + index), lo), hi));
}

export function numericalFlux(a: v128, b: v128): v128 {
  const lo = min(a, b);
  const hi = max(a, b);
  if (FLUX === LAX_FRIEDRICHS || FLUX === LOCAL_LAX_FRIEDRICHS) {
    const alpha = FLUX === LAX_FRIEDRICHS ? constant(ALPHA) : maxSpeed(lo, hi);
    return mul(constant(HALF), sub(add(f(a), f(b)), mul(alpha, sub(b, a))));
  }
  const rising = f64x2.le(a, b);
  const atLo = f(lo);
  const first = atTurn(0, lo, hi, atLo);
  const second = atTurn(1, lo, hi, first);
  const atHi = f(hi);
  if (FLUX === GODUNOV) {
    return v128.bitselect(
      min(min(atLo, first), min(second, atHi)),
      max(max(atLo, first), max(second, atHi)),
      rising,
    );
  }
  const zero = constant(ZERO);
  const descent = add(
    add(min(sub(first, atLo), zero), min(sub(second, first), zero)),
    min(sub(atHi, second), zero),
  );
  return v128.bitselect(add(atLo, descent), sub(atHi, descent), rising);
}

export function lipschitz(left: v128, centre: v128, right: v128): v128 {
  const lo = min(min(left, centre), right);
  const hi = max(max(left, centre), right);
  const speed = maxSpeed(lo, hi);
  if (FLUX === LAX_FRIEDRICHS) return mul(constant(HALF), add(speed, constant(ALPHA)));
  return FLUX === LOCAL_LAX_FRIEDRICHS ? add(speed, mul(constant(HALF_CURVATURE), sub(hi, lo))) : speed;
}
