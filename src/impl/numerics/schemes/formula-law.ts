import { refuse } from '../../../spec/errors.ts';
import { type Formula, parseFormula } from '../../../spec/formula.ts';
import type { ScalarLaw } from '../../../spec/scheme.ts';
import { differentiate } from '../formula/differentiate.ts';
import { type Encloser, encloser, type Interval } from '../formula/enclose.ts';
import { evaluator } from '../formula/evaluate.ts';
import { opaque } from '../kernels/opaque.ts';

const KEY = 'law.flux';
const BINS = 256;
/** The envelope may climb from nothing to its top over no less than this many bins. */
const STEEPEST_CLIMB = BINS / 8;
const SEARCH_BUDGET = 20_000;

/** A bound on the magnitude of a formula. Pieces are halved while overestimation alone may be to blame. */
function magnitudeBound(enclose: Encloser, [lo, hi]: Interval, halvings = 10): number {
  const [least, most] = enclose([lo, hi]);
  const bound = Math.max(-least, most, 0);
  if (Number.isFinite(bound) || halvings === 0) return bound;
  const middle = 0.5 * (lo + hi);
  const first = magnitudeBound(enclose, [lo, middle], halvings - 1);
  return Number.isFinite(first)
    ? Math.max(first, magnitudeBound(enclose, [middle, hi], halvings - 1))
    : first;
}

/**
 * Node values of a piecewise linear function that lies above |f′|. It is continuous, with a known slope,
 * because local Lax-Friedrichs has a Lipschitz constant only if its α has one.
 */
function speedEnvelope(slope: Encloser, nodes: readonly number[]): Float64Array {
  const envelope = new Float64Array(BINS + 1);
  for (let bin = 0; bin < BINS; bin++) {
    envelope[bin + 1] = magnitudeBound(slope, [nodes[bin], nodes[bin + 1]]);
    envelope[bin] = Math.max(envelope[bin], envelope[bin + 1]);
    if (!Number.isFinite(envelope[bin])) {
      refuse(KEY, `|f′| has no finite bound near u = ${nodes[bin]}, within the range of the data`);
    }
  }
  const drop = Math.max(...envelope) / STEEPEST_CLIMB;
  for (let i = 1; i <= BINS; i++) envelope[i] = Math.max(envelope[i], envelope[i - 1] - drop);
  for (let i = BINS - 1; i >= 0; i--) envelope[i] = Math.max(envelope[i], envelope[i + 1] - drop);
  return envelope;
}

/** Splits the range until f is monotone on each piece or varies there by less than `negligible`. */
function isolateTurningPoints(slope: Encloser, range: Interval, negligible: number): number[] | undefined {
  const points: number[] = [];
  const pieces = [range];
  let direction = 0;
  for (let budget = SEARCH_BUDGET; budget > 0; budget--) {
    const piece = pieces.pop();
    if (piece === undefined) return points;
    const [lo, hi] = piece;
    const [least, most] = slope(piece);
    const middle = 0.5 * (lo + hi);
    if (least >= 0 || most <= 0) {
      const next = Math.sign(least + most) || direction;
      if (next * direction < 0) points.push(lo);
      direction = next;
    } else if ((most - least) * (hi - lo) > negligible && lo < middle && middle < hi) {
      pieces.push([middle, hi], [lo, middle]);
    }
  }
  return undefined;
}

/** A law given as a formula in u, with bounds from interval arithmetic over the range of the data. */
export function formulaLaw(text: string, [lo, hi]: Interval): ScalarLaw {
  const formula = parseFormula(text, ['u'], KEY);
  const derivative = differentiate(formula, KEY);
  const [values, slopes] = [formula, derivative].map(encloser);
  const width = (hi - lo) / BINS;
  const nodes = Array.from({ length: BINS + 1 }, (_, i) => (i === BINS ? hi : Math.min(hi, lo + i * width)));
  // Rounding can carry a value just outside the formula's domain, as with u^1.5 at 0.
  const total = (source: Formula): ((u: number) => number) => {
    const at = evaluator(source);
    return (u) => {
      const value = at(u);
      return Number.isNaN(value) ? at(Math.min(Math.max(u, lo), hi)) : value;
    };
  };
  const f = total(formula);
  const undefinedAt = nodes.find((u) => !Number.isFinite(f(u)));
  if (undefinedAt !== undefined) refuse(KEY, `the flux is ${f(undefinedAt)} at u = ${undefinedAt}`);

  const envelope = speedEnvelope(slopes, nodes);
  const placeOf = (u: number): number => (width > 0 ? Math.min(Math.max((u - lo) / width, 0), BINS) : 0);
  const envelopeAt = (place: number): number => {
    const bin = Math.min(Math.floor(place), BINS - 1);
    return envelope[bin] + (place - bin) * (envelope[bin + 1] - envelope[bin]);
  };
  const climb = Math.max(...envelope.map((speed, i) => (i > 0 ? Math.abs(speed - envelope[i - 1]) : 0)));
  // The width of an enclosure at a point is the rounding error of the formula there.
  const spreads = nodes.map((u) => values([u, u])).map(([least, most]) => most - least);
  const noise = Math.max(0, ...spreads.filter(Number.isFinite));

  return {
    f,
    slope: total(derivative),
    // Its loop is as long as the range is wide, which a kernel cannot unroll.
    maxSpeed: opaque((from, to) => {
      const [first, last] = [placeOf(from), placeOf(to)];
      let speed = Math.max(envelopeAt(first), envelopeAt(last));
      for (let node = Math.ceil(first); node <= last; node++) speed = Math.max(speed, envelope[node]);
      // Only a scheme without a maximum principle gets further than rounding outside the data.
      const outside = Math.max(lo - from, to - hi) > 1e-9 * Math.max(-lo, hi);
      return outside ? Math.max(speed, magnitudeBound(slopes, [from, to])) : speed;
    }),
    maxCurvature: width > 0 ? climb / width : 0,
    turningPoints: isolateTurningPoints(slopes, [lo, hi], noise / 16),
    noise,
  };
}
