// How the transitions allocate, written for V8. Nothing here is part of the method.

import type { Interface, Submesh } from '../../spec/submesh.ts';
import type { Draft, InterfaceDraft } from './draft.ts';

// Fields are spelled out because V8 copies a literal several times faster than a spread.
function draftInterface<Message>(neigh: Interface<Message>): InterfaceDraft<Message> {
  const { side, id, tPrev, tSync, u, meanFlux, kInt, kExt } = neigh;
  return { side, id, tPrev, tSync, u, meanFlux, kInt, kExt };
}

export function draftOf<Cells, Message>(submesh: Submesh<Cells, Message>): Draft<Cells, Message> {
  const { id, tPrev, tNext, cells, left, right } = submesh;
  return { id, tPrev, tNext, cells, left: draftInterface(left), right: draftInterface(right) };
}

// V8 gives each field that has only ever held numbers a box of its own, and copies it with the object. One
// value of another type makes it share them instead, which saves up to eleven allocations an event.
const BLANK = {} as never;
draftOf({ left: BLANK, right: BLANK } as never);

/** Those of three events that are there. An array that grew by `push` would take 17 slots. */
export function eventsAmong<Event>(
  a: Event | undefined,
  b: Event | undefined,
  c: Event | undefined,
): Event[] {
  if (a === undefined) return b === undefined && c === undefined ? [] : eventsAmong(b, c, undefined);
  if (b === undefined) return c === undefined ? [a] : [a, c];
  return c === undefined ? [a, b] : [a, b, c];
}
