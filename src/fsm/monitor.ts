import type { Step } from '../spec/events.ts';
import { type Findings, HOLDS } from '../spec/invariant.ts';
import { type Interface, opposite, type Side, type Submesh } from '../spec/submesh.ts';
import type { Tick } from '../spec/time.ts';
import type { Finding } from '../spec/violation.ts';
import { ACCEPTING, EDGES, type EdgeKind, type EdgeName, STATES, type StateName } from './table.ts';

type AnySubmesh = Submesh<unknown, unknown>;

const rowOf = (bits: number): string =>
  bits.toString(2).padStart(6, '0').replaceAll('1', 'T').replaceAll('0', 'F');

/** The state for each value of b₁ to b₆ read as a binary number. */
const STATE_OF_BITS: readonly (StateName | undefined)[] = Array.from({ length: 64 }, (_, bits) =>
  (Object.keys(STATES) as StateName[]).find((name) =>
    new RegExp(STATES[name].replace('*', '.')).test(rowOf(bits)),
  ),
);

/** An open end counts as a neighbour that never pushes. */
const hasPushed = (neigh: Interface<unknown>, τ: Tick): boolean => neigh.id !== null && neigh.tPrev >= τ;

function bitsOf(submesh: AnySubmesh, τ: Tick, endTick: Tick, first: Side): number {
  const pair = (neigh: Interface<unknown>): number =>
    2 * Number(!hasPushed(neigh, τ)) + Number(neigh.tSync <= neigh.tPrev);
  // Correction 9: a finished submesh has ⌈t⌉ = τ, and nothing more to do, as if ⌈t⌉ lay ahead.
  const b2 = submesh.tNext > τ || submesh.tPrev === endTick;
  return (
    32 * Number(submesh.tPrev < τ) +
    16 * Number(b2) +
    4 * pair(submesh[first]) +
    pair(submesh[opposite(first)])
  );
}

/** The row of Table 1 that a submesh is in, mirrored if only its right neighbour has pushed. */
export function stateOf(submesh: AnySubmesh, τ: Tick, endTick: Tick): StateName | undefined {
  return STATE_OF_BITS[bitsOf(submesh, τ, endTick, hasPushed(submesh.right, τ) ? 'right' : 'left')];
}

/** The edge of the figure that an event took, or the reason why it took none. */
export function classify(
  { event, before, after }: Pick<Step<unknown, unknown>, 'event' | 'before' | 'after'>,
  endTick: Tick,
): EdgeName | Finding {
  const τ = event.tick;
  let kind: EdgeKind = 'update';
  let first: Side = 'left';
  if (event.kind === 'push') {
    const isSecond = hasPushed(before[opposite(event.side)], τ);
    kind = isSecond ? 'second push' : 'first push';
    first = isSecond ? opposite(event.side) : event.side;
  }
  const fromBits = bitsOf(before, τ, endTick, first);
  const toBits = bitsOf(after, τ, endTick, first);
  const from = STATE_OF_BITS[fromBits];
  const to = STATE_OF_BITS[toBits];
  if (from && to && EDGES[`${from}>${to}`] === kind) return `${from}>${to}`;
  const values = { kind, from: from ?? rowOf(fromBits), to: to ?? rowOf(toBits) };
  return { invariant: 'FSM', clause: from && to ? 'edge' : 'state', submesh: after.id, side: null, values };
}

/** When a tick is over, every submesh that it touched must be in an accepting state. */
export function checkAccepting(submesh: AnySubmesh, τ: Tick, endTick: Tick): Findings {
  const state = stateOf(submesh, τ, endTick);
  if (state !== undefined && ACCEPTING.includes(state)) return HOLDS;
  const values = { state: state ?? 'none' };
  return [{ invariant: 'FSM', clause: 'accepting', submesh: submesh.id, side: null, values }];
}

export function statesOnEdges(edges: Iterable<string>): StateName[] {
  return [...new Set([...edges].flatMap((edge) => edge.split('>') as StateName[]))].sort();
}

/** Table 1 and the figure, with the two questions that can be put to them. */
export const stateMachine = {
  states: STATES,
  edges: EDGES,
  accepting: ACCEPTING,
  stateOf,
  classify,
} as const;
