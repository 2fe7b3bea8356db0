import type { OpenEnd } from '../../../spec/model.ts';
import type { ScalarLaw } from '../../../spec/scheme.ts';
import type { Side } from '../../../spec/submesh.ts';
import { bisect } from '../exact/bisect.ts';
import type { Interval } from '../formula/enclose.ts';

type Flux = Pick<ScalarLaw, 'f' | 'slope'>;

/** The search for a zero of f goes in steps of 2^(1/16), from 2⁻⁴⁰ to 2⁴⁰ of the size of the data, and of 1. */
const STEPS_AN_OCTAVE = 16;
const OCTAVES = 40;
const SIGN_SAMPLES = 1024;

/** Zeros are mostly round numbers, such as the density of a jam, which bisection misses by a few bits. */
function tidied(f: Flux['f'], u: number, size: number): number {
  const round = Math.abs(u) < 1e-14 * size ? 0 : Number(u.toPrecision(13));
  return Math.abs(f(round)) > Math.abs(f(u)) || Number.isNaN(f(round)) ? u : round;
}

/** The first zero of f from `start` in this direction, whether f crosses there, touches, or ends. */
function nextZero({ f, slope }: Flux, start: number, direction: 1 | -1, size: number): number | undefined {
  const sign = Math.sign(f(start));
  const isShort = (u: number): boolean => sign * f(u) > 0;
  const approach = (u: number): number => sign * direction * slope(u);
  let [near, largest] = [start, Math.abs(f(start))];
  const farthest = Math.max(size, 1) * 2 ** OCTAVES;
  for (let gap = size * 2 ** -OCTAVES; gap <= farthest; gap *= 2 ** (1 / STEPS_AN_OCTAVE)) {
    const far = start + direction * gap;
    const isPast = !isShort(far);
    if (isPast || (approach(near) < 0 && approach(far) >= 0)) {
      const found = bisect(isPast ? (u) => (isShort(u) ? -1 : 1) : approach, near, far);
      const zero = tidied(f, found, size);
      // A flux that dies away, as exp(−u) does, underflows to 0 without ever stopping the flow.
      if (Math.abs(f(near)) < 1e-200 * largest) break;
      if (Math.abs(f(zero)) <= 64 * Number.EPSILON * largest) return zero;
    }
    if (Number.isNaN(f(far))) break;
    [near, largest] = [far, Math.max(largest, Math.abs(f(far)))];
  }
  return undefined;
}

/**
 * Against a closed end u rises or falls until f(u) = 0. This is the range that holds the data and those values,
 * or undefined if f never gets there, so that u piles up in the end cell without bound.
 */
export function rangeBetweenWalls(flux: Flux, range: Interval, walls: readonly Side[]): Interval | undefined {
  const size = Math.max(Math.abs(range[0]), Math.abs(range[1]), 1e-290);
  const [lo, hi] = ([-1, 1] as const).map((direction) => {
    const bound = range[direction < 0 ? 0 : 1];
    const pushed = direction * flux.f(bound);
    const isPassed = pushed !== 0 && walls.includes(pushed > 0 ? 'right' : 'left');
    return isPassed ? nextZero(flux, bound, direction, size) : bound;
  });
  return lo === undefined || hi === undefined ? undefined : [lo, hi];
}

/** For each u, the value that a closed end drives it towards: the next change in the sign of f, or a bound. */
function destinations(
  { f, turningPoints = [] }: ScalarLaw,
  [lo, hi]: Interval,
  side: Side,
): (u: number) => number {
  const even = Array.from({ length: SIGN_SAMPLES - 1 }, (_, i) => lo + ((hi - lo) * (i + 1)) / SIGN_SAMPLES);
  const knots = [lo, ...even, ...turningPoints.filter((u) => lo < u && u < hi), hi].sort((a, b) => a - b);
  const noise = 64 * Number.EPSILON * Math.max(...knots.map((u) => Math.abs(f(u))));
  const signed = knots.filter((u) => Math.abs(f(u)) > noise);
  if (signed.length === 0) return (u) => u;
  const zeros = signed.slice(1).flatMap((after, index) => {
    const sign = Math.sign(f(after));
    if (sign === Math.sign(f(signed[index]))) return [];
    return tidied(
      f,
      bisect((u) => sign * f(u), signed[index], after),
      hi - lo,
    );
  });
  const bounds = [lo, ...zeros, hi];
  const risesFirst = f(signed[0]) > 0 === (side === 'right');
  return (u) => {
    const piece = zeros.findLastIndex((zero) => zero <= u) + 1;
    return bounds[risesFirst === (piece % 2 === 0) ? piece + 1 : piece];
  };
}

/**
 * Nothing passes. The ghost cell holds the value that the end cell is driven towards, which puts the end cell's
 * update in incremental form. With no `range` there is no such value, and the ghost is a copy.
 */
export function closedEndOf(
  law: ScalarLaw,
  range: Interval | undefined,
  side: Side,
  fieldCount: number,
): Pick<OpenEnd, 'ghost' | 'adjustFlux'> {
  const destinationOf = range ? destinations(law, range, side) : (u: number): number => u;
  return {
    ghost(inner) {
      const u = destinationOf(inner[0]);
      return inner.map((_, index) => (index % fieldCount === 0 ? u : 0));
    },
    adjustFlux(_inner, _ghost, _from, _to, flux, source) {
      flux.fill(0);
      source.fill(0);
    },
  };
}
