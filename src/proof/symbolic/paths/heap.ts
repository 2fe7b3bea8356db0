// Every write of the executed code passes through here, so that a branch can be tried and taken back.

import { refuse } from '../refusal.ts';

export type Fields = Record<string, unknown>;

/** The value of a field that does not exist. */
export const ABSENT = Symbol('absent');

/** For each object, the fields that were written and their values. */
export type Writes = Map<Fields, Map<string, unknown>>;

const births = new WeakMap<object, number>();
let clock = 0;
/** When the present exploration began. Older objects are read-only. Null outside an exploration. */
let epoch: number | null = null;
let journal: [object: Fields, key: string, old: unknown][] = [];

export const now = (): number => ++clock;

/** Marks an object as made on the present path, so that the executed code may write to it. */
export function writable<Value extends object>(object: Value): Value {
  births.set(object, epoch === null ? 0 : now());
  return object;
}

export const isBornAfter = (object: object, time: number): boolean => (births.get(object) ?? -1) > time;

export const isReadOnly = (object: object): boolean => !isBornAfter(object, epoch ?? -1);

export const ownValue = (object: Fields, key: string): unknown =>
  Object.hasOwn(object, key) ? object[key] : ABSENT;

export function write(object: object, key: string, value: unknown): void {
  // What one call leaves behind for the next would be state that no invariant speaks of.
  if (isReadOnly(object)) refuse(`a write to "${key}", which outlives the call,`);
  const fields = object as Fields;
  if (epoch !== null) journal.push([fields, key, ownValue(fields, key)]);
  fields[key] = value;
}

/** Runs a task, then undoes its writes to objects that were there before it, and returns them. */
export function tentatively<Result>(task: () => Result): [Result, Writes] {
  const [start, mark] = [now(), journal.length];
  const result = task();
  const entries = journal.splice(mark).filter(([object]) => !isBornAfter(object, start));
  const writes: Writes = new Map();
  for (const [object, key] of entries)
    writes.set(object, (writes.get(object) ?? new Map()).set(key, object[key]));
  for (const [object, key, old] of entries.reverse()) {
    if (old === ABSENT) delete object[key];
    else object[key] = old;
  }
  return [result, writes];
}

/** Runs a task with a journal of its own: as an exploration, or outside any. */
export function withHeap<Result>(isExploration: boolean, task: () => Result): Result {
  const outer = { epoch, journal };
  [epoch, journal] = [isExploration ? now() : null, []];
  try {
    return task();
  } finally {
    ({ epoch, journal } = outer);
  }
}

/** Runs a task on the present path, and refuses it any write to what was made before it. */
export function leavingNothing<Result>(task: () => Result): Result {
  const outer = epoch;
  epoch = now();
  try {
    return task();
  } finally {
    epoch = outer;
  }
}
