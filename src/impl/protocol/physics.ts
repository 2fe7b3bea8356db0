import type { FaceFluxes, Interface, Side, Submesh } from '../../spec/submesh.ts';
import type { Tick } from '../../spec/time.ts';

/**
 * All that the helpers ask of the equations. A scheme on typed arrays, a SIMD kernel and the oracle of the
 * exhaustive search each stand behind this interface.
 */
export interface Physics<Cells, Message> {
  initialCells(id: number): Cells;
  /** The cells at tick `to`, given the mean fluxes at both interfaces since the last update. */
  step(submesh: Submesh<Cells, Message>, to: Tick): Cells;
  /** The largest K among the cells whose stencil lies inside the submesh. */
  interiorK(cells: Cells): number;
  /** The largest K among the cells whose stencil reaches this neighbour. */
  boundaryK(submesh: Submesh<Cells, Message>, neigh: Interface<Message>): number;
  /** The fluxes at this interface over a span in which neither side updates. */
  boundaryFlux(submesh: Submesh<Cells, Message>, neigh: Interface<Message>, from: Tick, to: Tick): FaceFluxes;
  edge(id: number, cells: Cells, side: Side): Message;
  /** What lies past an open end. */
  ghost(id: number, cells: Cells, side: Side, tick: Tick): Message;
  ghostHoldsUntil(side: Side, tick: Tick): Tick;
}
