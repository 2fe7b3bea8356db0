// The protocol's own text, loaded for the executor, on physics of which nothing is known.

import * as fpFunction from 'fp-ts/lib/function.js';
import * as fpMonoid from 'fp-ts/lib/Monoid.js';
import * as fpArray from 'fp-ts/lib/ReadonlyArray.js';
import type * as HelpersModule from '../../../impl/protocol/helpers.ts';
import type { Physics } from '../../../impl/protocol/physics.ts';
import type * as ProtocolModule from '../../../impl/protocol/protocol.ts';
import { SIDES, type Submesh } from '../../../spec/submesh.ts';
import {
  and,
  type Bool,
  demand,
  type Edit,
  eq,
  lt,
  mul,
  type Num,
  Sources,
  type Symbolic,
  sub,
} from '../../symbolic/index.ts';
import { limit } from './contract.ts';
import type { State } from './state.ts';
import { integralUpTo } from './truth.ts';
import {
  boundaryK,
  COUNT,
  cellsAt,
  edge,
  ghost,
  holdsUntil,
  IS_RING,
  interiorK,
  meanFlux,
  OPTIMISATIONS,
  SLOTS,
} from './unknowns.ts';

export type CodeSubmesh = Symbolic<Submesh<number, number>>;

export const STEP_GETS_INTEGRALS = 'a step is given the true flux integrals';

/** The checkers use these to put lists of findings together. */
const PACKAGES = {
  'fp-ts/lib/function.js': fpFunction,
  'fp-ts/lib/Monoid.js': fpMonoid,
  'fp-ts/lib/ReadonlyArray.js': fpArray,
};

export const sourcesWith = (edit?: Edit): Sources => new Sources(edit, PACKAGES);

/** A step must be given just what the past dictates. That is why its result can be named by its id and tick. */
function stepFrom({ τ, submesh }: State, given: CodeSubmesh, to: Num): Num {
  const { id, tPrev, cells } = submesh;
  demand(
    'a step goes from the cells of the last update to τ',
    and(eq(given.id, id), eq(given.cells, cells), eq(given.tPrev, tPrev), lt(tPrev, to), eq(to, τ)),
  );
  for (const side of SIDES) {
    const buffer = given[side].meanFlux;
    const isIntegral = (slot: number): Bool =>
      eq(mul(sub(τ, tPrev), buffer[slot]), integralUpTo(τ, { submesh, face: submesh[side] }, slot));
    demand(STEP_GETS_INTEGRALS, buffer.length === SLOTS.length && and(SLOTS.map(isIntegral)));
  }
  return cellsAt(id, to);
}

function anyPhysics(state: State): Symbolic<Physics<number, number>> {
  return {
    initialCells: (id) => cellsAt(id, 0),
    step: (submesh, to) => stepFrom(state, submesh, to),
    interiorK,
    boundaryK: ({ id, cells }, { side, u }) => boundaryK[side](id, cells, u),
    boundaryFlux: ({ id, cells, tPrev }, neigh, from, to) =>
      meanFlux[neigh.side].map((flux) => flux(id, cells, neigh.u, tPrev, neigh.tPrev, from, to)),
    edge: (id, cells, side) => edge[side](id, cells),
    ghost: (id, cells, side, tick) => ghost[side](id, cells, tick),
    ghostHoldsUntil: (side, tick) => holdsUntil[side](tick),
  };
}

export function helpersOn(
  sources: Sources,
  physics: Partial<Symbolic<Physics<number, number>>>,
): Symbolic<HelpersModule.Helpers<number, number>> {
  const { Helpers } = sources.own<typeof HelpersModule>('impl/protocol/helpers');
  return Reflect.construct(Helpers, [physics, limit, OPTIMISATIONS]);
}

export interface Code {
  readonly protocol: Symbolic<ProtocolModule.Protocol<number, number>>;
  isStalled(submesh: CodeSubmesh, endTick: Num): Bool;
}

/** The protocol for events in `state`. */
export function codeFor(sources: Sources, state: State): Code {
  const { protocolOf, isStalled } = sources.own<typeof ProtocolModule>('impl/protocol/protocol');
  const helpers = helpersOn(sources, anyPhysics(state));
  return {
    protocol: Reflect.apply(protocolOf, undefined, [helpers, COUNT, IS_RING]),
    isStalled: isStalled as Code['isStalled'],
  };
}
