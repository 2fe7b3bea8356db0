// The part of JavaScript's standard library that the executed code may use. All else is refused.

import { branch, demand } from '../paths/explore.ts';
import { type Fields, isReadOnly, writable, write } from '../paths/heap.ts';
import { refuse } from '../refusal.ts';
import { abs, add, ceil, floor, max, min, sign, trunc } from '../terms/arithmetic.ts';
import { eq, ite, le, ordered } from '../terms/logic.ts';
import { isBool, isNum, isTerm, type Num, unknownFunction } from '../terms/term.ts';
import { leadingZeros } from './bits.ts';
import { numberOf, power, truthOf, UNKNOWN_TEXT } from './operators.ts';

type Callback = (...values: unknown[]) => unknown;

/** Of these functions, Z3 is told only that they are functions. */
const opaque = (name: string): ((a: Num) => Num) => unknownFunction(`Math.${name}`, ['Real'], 'Real');

const ON_UNKNOWNS: Readonly<Record<string, (...operands: Num[]) => Num>> = {
  abs,
  ceil,
  floor,
  max,
  min,
  sign,
  trunc,
  pow: power,
  clz32: leadingZeros,
  round: (a) => floor(add(a, 0.5)),
  ...Object.fromEntries(['sin', 'cos', 'atan', 'tanh', 'exp'].map((name) => [name, opaque(name)])),
  acos(a) {
    demand('no arc cosine is taken outside [−1, 1]', ordered(-1, a, 1));
    return opaque('acos')(a);
  },
  sqrt(a) {
    demand('no root of a negative number is taken', le(0, a));
    return opaque('sqrt')(a);
  },
};

function mathMember(name: string): unknown {
  const native: unknown = Reflect.get(Math, name);
  if (typeof native !== 'function') return native;
  return (...operands: unknown[]): unknown => {
    if (name === 'random') refuse('Math.random');
    if (!operands.map(numberOf).some(isTerm)) return native(...operands);
    return (ON_UNKNOWNS[name] ?? refuse(`Math.${name} of an unknown`))(...operands.map(numberOf));
  };
}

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
function only<Members extends object>(members: Members): Members {
  complete.add(members);
  return members;
}

export const GLOBALS: Readonly<Fields> = {
  undefined,
  Infinity,
  NaN: Number.NaN,
  Math: only(Object.fromEntries(Object.getOwnPropertyNames(Math).map((name) => [name, mathMember(name)]))),
  Float64Array: only(
    Object.assign(doublesOf, {
      from: (...values: unknown[]) =>
        values.length === 1 ? doublesOf(elementsOf(values[0])) : refuse('this Float64Array.from'),
    }),
  ),
  String: only(textOf),
  Number: only(
    Object.assign((value: unknown) => (isBool(value) ? ite(value, 1, 0) : numberOf(value)), {
      EPSILON: Number.EPSILON,
      MAX_VALUE: Number.MAX_VALUE,
      MIN_VALUE: Number.MIN_VALUE,
      MAX_SAFE_INTEGER: Number.MAX_SAFE_INTEGER,
      POSITIVE_INFINITY: Infinity,
      NEGATIVE_INFINITY: -Infinity,
      NaN: Number.NaN,
      isNaN: Number.isNaN,
      isFinite: (value: unknown) => (isTerm(value) ? isNum(value) : Number.isFinite(value)),
      isInteger: (value: unknown) =>
        isTerm(value) ? isNum(value) && eq(floor(value), value) : Number.isInteger(value),
    }),
  ),
  Array: only({
    from(source: unknown, change?: Callback) {
      const isList = Array.isArray(source) || source instanceof Float64Array;
      const elements = isList
        ? elementsOf(source)
        : Array.from({ length: known([memberOf(source, 'length')])[0] }, (_, index) =>
            memberOf(source, `${index}`),
          );
      return writable(change === undefined ? elements : Array.from(elements, change));
    },
  }),
  Object: only({
    hasOwn: (object: unknown, key: unknown) =>
      Object.hasOwn(fieldsOf(object), typeof key === 'string' ? key : known([key])[0]),
    fromEntries(entries: unknown) {
      const object = writable({});
      for (const [key, value] of elementsOf(entries).map(elementsOf)) {
        setMember(object, typeof key === 'string' ? key : `${known([key])[0]}`, value);
      }
      return object;
    },
    keys: (object: unknown) => writable(Object.keys(fieldsOf(object))),
    values: (object: unknown) => writable(Object.values(fieldsOf(object))),
    entries: (object: unknown) => writable(Object.entries(fieldsOf(object)).map(writable)),
  }),
};

export function fieldsOf(value: unknown): Fields {
  const isObject =
    typeof value === 'object' &&
    value !== null &&
    !isTerm(value) &&
    !complete.has(value) &&
    !(value instanceof Row);
  return isObject ? (value as Fields) : refuse('the fields of what is no object');
}

const known = (values: unknown[]): number[] =>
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
