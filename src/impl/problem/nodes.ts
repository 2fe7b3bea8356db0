import { refuse } from '../../spec/errors.ts';
import type { Mesh } from '../../spec/problem.ts';

const EPSILON = 0.02;

/** The paper's warp of (−1, 1), which refines the middle about fifty-fold. */
function polynomialWarp(x: number): number {
  return ((x * x * x) / 3 + EPSILON * x) / (1 / 3 + EPSILON);
}

/** An array that worker threads read in place. */
export function sharedArray(length: number): Float64Array {
  return new Float64Array(new SharedArrayBuffer(8 * length));
}

export function asShared(values: ArrayLike<number>): Float64Array {
  if (values instanceof Float64Array && values.buffer instanceof SharedArrayBuffer) return values;
  const shared = sharedArray(values.length);
  shared.set(values);
  return shared;
}

export function nodesOf(mesh: Mesh): Float64Array {
  if ('nodes' in mesh) {
    const nodes = asShared(mesh.nodes);
    const j = nodes.findIndex((x, index) => index > 0 && !(x > nodes[index - 1]));
    if (j > 0)
      refuse(
        `mesh.nodes[${j}]`,
        `nodes must increase, but ${nodes[j]} follows ${nodes[j - 1]} (cell ${j - 1})`,
      );
    return nodes;
  }
  const { domain, cells, warp } = mesh;
  const [from, to] = domain;
  if (!(from < to)) refuse('mesh.domain', `the left end ${from} must be less than the right end ${to}`);
  const nodes = sharedArray(cells + 1);
  nodes[0] = from;
  for (let j = 1; j <= cells; j++) {
    const share = warp === 'polynomial' ? 0.5 + 0.5 * polynomialWarp((2 * j) / cells - 1) : j / cells;
    nodes[j] = j === cells ? to : from + (to - from) * share;
    if (!(nodes[j] > nodes[j - 1])) refuse('mesh', `cell ${j - 1} is too small to be told from rounding`);
  }
  return nodes;
}

export function centreOf(nodes: Float64Array, j: number): number {
  return 0.5 * (nodes[j] + nodes[j + 1]);
}

export function sizesOf(nodes: Float64Array): Float64Array {
  return nodes.subarray(1).map((x, j) => x - nodes[j]);
}

export function extent(values: ArrayLike<number>): [lo: number, hi: number] {
  let lo = Infinity;
  let hi = -Infinity;
  for (let j = 0; j < values.length; j++) {
    lo = Math.min(lo, values[j]);
    hi = Math.max(hi, values[j]);
  }
  return [lo, hi];
}
