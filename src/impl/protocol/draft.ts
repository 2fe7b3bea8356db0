import type { Interface, Submesh } from '../../spec/submesh.ts';

type Writable<Value> = { -readonly [Key in keyof Value]: Value[Key] };

export type InterfaceDraft<Message> = Writable<Interface<Message>>;

/**
 * A private copy of a submesh. A transition assigns to it as the paper's listings do, and returns it as the
 * new value; the old value is never touched.
 */
export interface Draft<Cells, Message> extends Writable<Submesh<Cells, Message>> {
  left: InterfaceDraft<Message>;
  right: InterfaceDraft<Message>;
}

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
