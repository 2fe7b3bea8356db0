import { refuse } from '../../spec/errors.ts';
import type { Problem } from '../../spec/problem.ts';
import { powerOfTwoAtMost } from '../protocol/step-limit.ts';
import { extent } from './nodes.ts';

const ROUNDS = 100;
/** Large enough that events cost little beside the sweep; docs/performance.md has the measurements. */
const DEFAULT_CELLS_PER_SUBMESH = 8000;
/** Small problems take no time either way, so they get enough submeshes to show local stepping. */
const DEFAULT_FEWEST_SUBMESHES = 20;

/** Cuts the cells into runs of equal weight, none shorter than `fewest`. */
function equalCuts(weights: Float64Array, count: number, fewest: number): number[] {
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  const starts = [0];
  let j = 0;
  let passed = 0;
  for (let cut = 1; cut < count; cut++) {
    const earliest = starts[cut - 1] + fewest;
    const latest = weights.length - (count - cut) * fewest;
    while (j < earliest || (j < latest && passed + weights[j] / 2 < (total * cut) / count))
      passed += weights[j++];
    starts.push(j);
  }
  return [...starts, weights.length];
}

/**
 * The paper's partitioner. With |Λ| ≡ 1, a cell's weight is the binned rate of the smallest cell of its
 * submesh. Weights and cuts depend on each other, so it iterates and keeps the least overworked submesh.
 */
export function partition(dx: Float64Array, count: number, fewest: number): number[] {
  const [smallest] = extent(dx);
  const rateOf = (size: number): number => 1 / powerOfTwoAtMost(Math.min(size / smallest, 2 ** 60));
  const weights = dx.map(rateOf);
  const seen = new Set<string>();
  let best: number[] = [];
  let bestLoad = Infinity;
  for (let round = 0; round < ROUNDS; round++) {
    const starts = equalCuts(weights, count, fewest);
    if (seen.has(starts.join())) break;
    seen.add(starts.join());
    let load = 0;
    for (let id = 0; id < count; id++) {
      const rate = rateOf(extent(dx.subarray(starts[id], starts[id + 1]))[0]);
      weights.fill(rate, starts[id], starts[id + 1]);
      load = Math.max(load, rate * (starts[id + 1] - starts[id]));
    }
    if (load < bestLoad) [best, bestLoad] = [starts, load];
  }
  return best;
}

function defaultCount(cells: number): number {
  const toShowLocalSteps = Math.min(DEFAULT_FEWEST_SUBMESHES, Math.floor(cells / 5));
  return Math.max(1, toShowLocalSteps, Math.round(cells / DEFAULT_CELLS_PER_SUBMESH));
}

/** The first cell of each submesh, and then the number of cells. */
export function startsOf(submeshes: Problem['submeshes'], dx: Float64Array, fewest: number): number[] {
  const cells = dx.length;
  if (typeof submeshes !== 'object') {
    const count = submeshes ?? Math.max(1, Math.min(defaultCount(cells), Math.floor(cells / fewest)));
    if (count * fewest > cells) {
      refuse(
        'submeshes',
        `${count} submesh(es) of at least ${fewest} cells need ${count * fewest} cells; the mesh has ${cells}`,
      );
    }
    return partition(dx, count, fewest);
  }
  const starts = [0];
  submeshes.forEach((size, id) => {
    if (size < fewest)
      refuse(`submeshes[${id}]`, `this scheme needs at least ${fewest} cells in a submesh, not ${size}`);
    starts.push(starts[id] + size);
  });
  if (starts.at(-1) !== cells)
    refuse('submeshes', `the sizes add up to ${starts.at(-1)}, but the mesh has ${cells} cells`);
  return starts;
}
