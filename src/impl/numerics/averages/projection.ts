import { GAUSS, legendre } from './gauss.ts';

const { points, weights } = GAUSS[5];
const CENTRE = 2;

/** Just inside a piece, so that a jump on a node belongs to neither cell. */
const RIM = 1 - 1e-9;
/** A piece is smooth if the polynomial through its points misses its rims by this share of their spread. */
const SMOOTH = 1e-4;
/** Enough to place a jump to 2⁻³² of its cell. Noise, which is nowhere smooth, stops here too. */
const MOST_SPLITS = 32;

const TO_RIM = points.map((own) =>
  points.reduce((product, other) => (other === own ? product : (product * (RIM - other)) / (own - other)), 1),
);

interface Piece {
  /** In the cell's own coordinate, which runs from −1 to 1. */
  readonly middle: number;
  readonly half: number;
}

function isSmooth(values: readonly number[], left: number, right: number): boolean {
  let missLeft = left;
  let missRight = right;
  for (let q = 0; q < values.length; q++) {
    missLeft -= TO_RIM[values.length - 1 - q] * values[q];
    missRight -= TO_RIM[q] * values[q];
  }
  const [lo, hi] = [Math.min(left, right, ...values), Math.max(left, right, ...values)];
  const allowed = SMOOTH * (hi - lo) + 64 * Number.EPSILON * Math.max(-lo, hi);
  return !(Math.abs(missLeft) + Math.abs(missRight) > allowed);
}

/**
 * The mean of a function over [from, to], and its next Legendre coefficients. Pieces that hold a jump or a
 * kink are halved. A constant gives itself and zeros, exactly.
 */
export function projected(
  valueAt: (x: number) => number,
  from: number,
  to: number,
  moments: number,
): number[] {
  const at = (ξ: number): number => valueAt(0.5 * (from + to) + 0.5 * (to - from) * ξ);
  const coefficients = new Array<number>(moments + 1).fill(0);
  const pieces: Piece[] = [{ middle: 0, half: 1 }];
  let base: number | undefined;
  for (const { middle, half } of pieces) {
    const values = points.map((point) => at(middle + half * point));
    base ??= values[CENTRE];
    const maySplit = pieces.length < 2 * MOST_SPLITS;
    if (maySplit && !isSmooth(values, at(middle - half * RIM), at(middle + half * RIM))) {
      pieces.push(
        { middle: middle - half / 2, half: half / 2 },
        { middle: middle + half / 2, half: half / 2 },
      );
      continue;
    }
    for (let q = 0; q < points.length; q++) {
      const share = half * weights[q] * (values[q] - base);
      for (let k = 0; k <= moments; k++)
        coefficients[k] += (2 * k + 1) * legendre(k, middle + half * points[q]) * share;
    }
  }
  coefficients[0] += base ?? 0;
  return coefficients;
}
