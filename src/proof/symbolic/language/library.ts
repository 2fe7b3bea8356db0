// Objects and arrays, with the methods that the executed code may use. All others are refused.

import { branch } from '../paths/explore.ts';
import { type Fields, isReadOnly, writable, write } from '../paths/heap.ts';
import { refuse } from '../refusal.ts';
import { isTerm, type Num } from '../terms/term.ts';
import { numberOf, truthOf, UNKNOWN_TEXT } from './operators.ts';

export type Callback = (...values: unknown[]) => unknown;

/** An array that a proof supplies, whose indices may be unknowns. */
export abstract class Row {
  abstract read(key: unknown): unknown;
  abstract write(key: unknown, value: unknown): void;
}

/** A Float64Array that can hold unknowns. */
class Doubles extends Array<unknown> {}

export function doublesOf(from: unknown): unknown[] {
  const values = typeof from === 'number' ? new Array<Num>(from).fill(0) : elementsOf(from).map(numberOf);
  return writable(Doubles.from(values));
}

export function elementsOf(value: unknown): unknown[] {
  return Array.isArray(value) || value instanceof Float64Array
    ? [...value]
    : refuse('iteration over what is no array');
}

export function textOf(value: unknown): unknown {
  return value === UNKNOWN_TEXT || (typeof value === 'object' && value !== null)
    ? UNKNOWN_TEXT
    : String(value);
}

const complete = new WeakSet<object>();

/** A global such as `Number`, of which any member that is not listed is refused. */
export function only<Members extends object>(members: Members): Members {
  complete.add(members);
  return members;
}

export function fieldsOf(value: unknown): Fields {
  const isObject =
    typeof value === 'object' &&
    value !== null &&
    !isTerm(value) &&
    !complete.has(value) &&
    !(value instanceof Row);
  return isObject ? (value as Fields) : refuse('the fields of what is no object');
}

export const known = (values: unknown[]): number[] =>
  values.map((value) => (typeof value === 'number' ? value : refuse('an unknown index')));

const deciding =
  (test: unknown): Callback =>
  (...values) =>
    branch(truthOf((test as Callback)(...values)));

const ARRAY_METHODS: Readonly<Record<string, (array: unknown[], ...values: unknown[]) => unknown>> = {
  at: (array, index) => array.at(known([index])[0]),
  slice: (array, ...range) => writable(array.slice(...known(range))),
  subarray: (array, ...range) =>
    isReadOnly(array) ? array.slice(...known(range)) : refuse('a view of an array that may change'),
  flatMap: (array, change) =>
    writable(
      array.flatMap((...values) => {
        const part = (change as Callback)(...values);
        return part instanceof Doubles ? [part] : part;
      }),
    ),
  map: (array, change) => writable(array.map(change as Callback)),
  filter: (array, test) => writable(array.filter(deciding(test))),
  find: (array, test) => array.find(deciding(test)),
  some: (array, test) => array.some(deciding(test)),
  every: (array, test) => array.every(deciding(test)),
  forEach: (array, visit) => array.forEach(visit as Callback),
  reduce: (array, ...values) => Reflect.apply(array.reduce, array, values),
  fill(array, value, ...range) {
    for (const index of [...array.keys()].slice(...known(range))) setMember(array, `${index}`, value);
    return array;
  },
  set(array, source, offset = 0) {
    if (!(array instanceof Doubles)) refuse('"set" on what is no Float64Array');
    for (const [index, value] of elementsOf(source).entries())
      setMember(array, `${index + known([offset])[0]}`, value);
  },
  push(array, ...values) {
    if (array instanceof Doubles) refuse('push on a Float64Array');
    for (const value of values) setMember(array, `${array.length}`, value);
    return array.length;
  },
};

export function memberOf(object: unknown, key: string): unknown {
  if (object === null || object === undefined) return refuse(`"${key}" of ${object}`);
  if (complete.has(object)) return Object.hasOwn(object, key) ? (object as Fields)[key] : refuse(`"${key}"`);
  const fields = fieldsOf(object);
  if (Array.isArray(object) || object instanceof Float64Array) {
    if (key === 'length' || String(Number(key)) === key) return fields[key];
    const method = Object.hasOwn(ARRAY_METHODS, key) ? ARRAY_METHODS[key] : refuse(`an array's "${key}"`);
    return (...values: unknown[]) => method(Array.isArray(object) ? object : [...object], ...values);
  }
  return key in Object.prototype ? refuse(`"${key}"`) : fields[key];
}

export function setMember(object: unknown, key: string, value: unknown): void {
  if (key in Object.prototype) refuse(`a write to "${key}"`);
  if (Array.isArray(object)) {
    const isAppended = key === `${object.length}` && !(object instanceof Doubles);
    if (key === 'length' || !(isAppended || Object.hasOwn(object, key)))
      refuse(`a write to an array's "${key}"`);
    if (isAppended) write(object, 'length', object.length + 1);
  }
  write(fieldsOf(object), key, object instanceof Doubles ? numberOf(value) : value);
}
