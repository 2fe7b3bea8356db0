// The globals that the executed code may use. All others are refused.

import { type Fields, writable } from '../paths/heap.ts';
import { refuse } from '../refusal.ts';
import { floor } from '../terms/arithmetic.ts';
import { eq, ite } from '../terms/logic.ts';
import { isBool, isNum, isTerm } from '../terms/term.ts';
import {
  type Callback,
  doublesOf,
  elementsOf,
  fieldsOf,
  known,
  memberOf,
  only,
  setMember,
  textOf,
} from './library.ts';
import { mathMember } from './math.ts';
import { numberOf } from './operators.ts';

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
