// The potential of docs/theorem.md. `tv-potential` computes it with these functions, and `prove` runs the same
// functions on symbols.

/**
 * What a face remembers while one of its cells steps alone. The other cell will move by θm on account of this
 * face, and θq bounds the variation that this carries. Always θ ≥ 0 and |m| ≤ q.
 */
export interface Memory {
  readonly θ: number;
  readonly m: number;
  readonly q: number;
}

/** At the start, and whenever both cells update. */
export const SYNCHRONISED: Memory = { θ: 0, m: 0, q: 0 };

/** Φ of a face across which the values jump by δ. */
export function potentialOf(δ: number, { m, q }: Memory): number {
  return Math.abs(δ - m) + q;
}

/**
 * After one cell has updated alone. Since the face's last event the jump was δ, the coefficient of that cell
 * integrated to a, and that of the other to b. It needs θ + a + b ≤ 1.
 */
export function afterLoneUpdate({ θ, m, q }: Memory, δ: number, a: number, b: number): Memory {
  const weight = θ + b;
  if (weight === 0 || a >= 1) return { ...SYNCHRONISED };
  const share = b / weight;
  return {
    θ: weight / (1 - a),
    m: (1 - a) * ((1 - share) * m + share * δ),
    q: (1 - a) * ((1 - share) * q + share * Math.abs(δ)),
  };
}
