/** The paper's states q_a to q_k. */
export type StateName = 'a' | 'b' | 'c' | 'd' | 'e' | 'f' | 'g' | 'h' | 'i' | 'j' | 'k';

export type EdgeKind = 'update' | 'first push' | 'second push';

/** An edge, written as in `"a>g"`. */
export type EdgeName = `${StateName}>${StateName}`;

/**
 * Table 1. Each row gives b₁ to b₆, with `*` where either value may occur:
 *
 *     b₁ = ⌊t⌋ < τ      b₃ = ℓ.⌊t⌋ < τ            b₅ = r.⌊t⌋ < τ
 *     b₂ = ⌈t⌉ > τ      b₄ = ℓ.t_sync ≤ ℓ.⌊t⌋      b₆ = r.t_sync ≤ r.⌊t⌋
 */
export const STATES: Readonly<Record<StateName, string>> = {
  a: 'TTTTTT',
  b: 'TFTTTT',
  c: 'FTTTTT',
  d: 'F*TFTT',
  e: 'F*TTTF',
  f: 'F*TFTF',
  g: 'TTFTTT',
  h: 'FTFTTT',
  i: 'F*FTTF',
  j: 'TTFTFT',
  k: 'FTFTFT',
};

/** The figure's double circles: the states in which a tick may leave a submesh. */
export const ACCEPTING: readonly StateName[] = ['a', 'b', 'c', 'g', 'h', 'j', 'k'];

/** The figure's 17 edges. "Left" is whichever side pushed first in this tick. */
export const EDGES: Readonly<Partial<Record<EdgeName, EdgeKind>>> = {
  'b>c': 'update',
  'b>d': 'update',
  'b>e': 'update',
  'b>f': 'update',
  'a>g': 'first push',
  'a>h': 'first push',
  'a>i': 'first push',
  'b>h': 'first push',
  'b>i': 'first push',
  'c>h': 'first push',
  'd>h': 'first push',
  'e>i': 'first push',
  'f>i': 'first push',
  'g>j': 'second push',
  'g>k': 'second push',
  'h>k': 'second push',
  'i>k': 'second push',
};
