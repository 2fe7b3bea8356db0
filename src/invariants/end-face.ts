import { edgeBeside, type Model } from '../spec/model.ts';
import type { Stencil } from '../spec/scheme.ts';
import { opposite, type Side } from '../spec/submesh.ts';

/** Lets the end at this side correct the flux through its face, which lies between j and j + 1. */
export function adjustAtEnd(
  { ends, scheme }: Model,
  side: Side,
  cells: Stencil,
  j: number,
  [from, to]: readonly [number, number],
  flux: Float64Array,
  source: Float64Array,
): void {
  ends?.[side].adjustFlux?.(
    edgeBeside(cells, j, opposite(side), scheme.reach),
    edgeBeside(cells, j, side, scheme.reach),
    from,
    to,
    flux,
    source,
  );
}
