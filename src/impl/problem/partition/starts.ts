import { refuse } from '../../../spec/errors.ts';
import type { Problem } from '../../../spec/problem.ts';
import { powerOfTwoAtMost } from '../../protocol/step-limit.ts';
import { extent } from '../nodes.ts';

const ROUNDS = 100;
/** A problem this small takes no time either way, so by default it gets enough submeshes to show local stepping. */
const SMALL = { cells: 400, submeshes: 20, cellsInEach: 5 } as const;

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

function defaultFor(cells: number, fewest: number): number | 'auto' {
  if (cells > SMALL.cells) return 'auto';
  return Math.max(1, Math.min(SMALL.submeshes, Math.floor(cells / Math.max(SMALL.cellsInEach, fewest))));
}

/** The first cell of each submesh, and then the number of cells. `'auto'` has to wait for the wave speeds. */
export function startsOf(stated: Problem['submeshes'], dx: Float64Array, fewest: number): number[] | 'auto' {
  const cells = dx.length;
  const submeshes = stated ?? defaultFor(cells, fewest);
  if (submeshes === 'auto' && cells >= fewest) return 'auto';
  if (typeof submeshes !== 'object') {
    const count = submeshes === 'auto' ? 1 : submeshes;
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
