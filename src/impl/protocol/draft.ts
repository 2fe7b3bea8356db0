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
