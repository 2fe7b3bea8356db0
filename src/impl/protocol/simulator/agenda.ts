import type { Tick } from '../../../spec/time.ts';

/**
 * One tick for each of the ids 0 to size − 1, in a tournament tree: a node holds the least tick below it. Ties
 * go to the lowest id, and a change stops at the first node that it leaves alone, so that a pass over
 * neighbours that share a tick costs little for each and walks the mesh in memory order.
 */
export class Agenda {
  private readonly leaves: number;
  private readonly nodes: Float64Array;

  constructor(size: number) {
    this.leaves = 2 ** Math.ceil(Math.log2(Math.max(size, 1)));
    this.nodes = new Float64Array(2 * this.leaves).fill(Infinity);
  }

  /** Infinity when empty. */
  get earliestTick(): Tick {
    return this.nodes[1];
  }

  get earliestId(): number {
    const { nodes, leaves } = this;
    let node = 1;
    while (node < leaves) node = 2 * node + (nodes[2 * node] === nodes[1] ? 0 : 1);
    return node - leaves;
  }

  /** A tick of Infinity removes the id. */
  set(id: number, tick: Tick): void {
    const { nodes } = this;
    let least = tick;
    for (let node = this.leaves + id; node > 0 && nodes[node] !== least; node >>= 1) {
      nodes[node] = least;
      const sibling = nodes[node ^ 1];
      if (sibling < least) least = sibling;
    }
  }
}
