import * as E from 'fp-ts/lib/Either.js';
import * as t from 'io-ts';
import type { Checked } from './checked.ts';
import type { Fault } from './errors.ts';
import { parseFormula } from './formula.ts';
import { LIMITS } from './limits.ts';
import { spellingsOf, usualName } from './names.ts';

export type JsonSchema = Readonly<Record<string, unknown>>;

/** An io-ts codec that words its own errors and carries its own JSON Schema, so the two cannot drift. */
export class Codec<Value> extends t.Type<Value, Value, unknown> {
  constructor(
    expected: string,
    readonly schema: JsonSchema,
    /** Whether the input has this codec's outward shape; it picks the branch of a union. */
    readonly resembles: (input: unknown) => boolean,
    errorsOf: (input: never, context: t.Context) => t.Errors,
    /** A valid input as the program spells it. */
    readonly usual: (input: never) => Value = t.identity,
  ) {
    const validate: t.Validate<unknown, Value> = (input, context) => {
      if (!resembles(input)) return t.failure(input, context, `expected ${expected}, got ${shown(input)}`);
      const errors = errorsOf(input as never, context);
      return errors.length > 0 ? t.failures(errors) : t.success(usual(input as never));
    };
    super(expected, (input): input is Value => E.isRight(validate(input, [])), validate, t.identity);
  }
}

type Shape = Readonly<Record<string, t.Any>>;
type Decoded<Codecs extends Shape> = { readonly [Key in keyof Codecs]: t.TypeOf<Codecs[Key]> };

export const BACKSLASH_ADVICE = 'in JSON, write a path with / or with \\\\';
const MAX_FAULTS_IN_A_LIST = 5;

function shown(input: unknown): string {
  if (Array.isArray(input)) return 'a list';
  if (isRecord(input)) return 'an object';
  const text = typeof input === 'string' ? JSON.stringify(input) : String(input);
  return text.length > 60 ? `${text.slice(0, 60)}…` : text;
}

export function isRecord(input: unknown): input is Readonly<Record<string, unknown>> {
  return typeof input === 'object' && input !== null && !Array.isArray(input);
}

const schemaOf = (codec: t.Any): JsonSchema => (codec as Codec<unknown>).schema;
const usualOf = (codec: t.Any, input: unknown): unknown =>
  codec instanceof Codec ? codec.usual(input as never) : input;
const fault = (context: t.Context, message: string): t.Errors => [{ value: undefined, context, message }];

function errorsAt(codec: t.Any, input: unknown, context: t.Context, key: string): t.Errors {
  const result = codec.validate(input, t.appendContext(context, key, codec, input));
  return E.isLeft(result) ? result.left : [];
}

function numeric(expected: string, schema: JsonSchema, accepts: (value: number) => boolean): Codec<number> {
  return new Codec(
    expected,
    schema,
    (input) => typeof input === 'number',
    (value: number, context) => (accepts(value) ? [] : fault(context, `expected ${expected}, got ${value}`)),
  );
}

export const real: Codec<number> = numeric(
  `a number of magnitude at most ${LIMITS.magnitude}`,
  { type: 'number', minimum: -LIMITS.magnitude, maximum: LIMITS.magnitude },
  (value) => Math.abs(value) <= LIMITS.magnitude,
);

export const positive: Codec<number> = numeric(
  `a positive number up to ${LIMITS.magnitude}`,
  { type: 'number', exclusiveMinimum: 0, maximum: LIMITS.magnitude },
  (value) => value > 0 && value <= LIMITS.magnitude,
);

export const share: Codec<number> = numeric(
  'a number from 0 to 1',
  { type: 'number', minimum: 0, maximum: 1 },
  (value) => value >= 0 && value <= 1,
);

export function integer(minimum: number, maximum: number): Codec<number> {
  return numeric(
    `a whole number from ${minimum} to the limit of ${maximum}`,
    { type: 'integer', minimum, maximum },
    (value) => Number.isInteger(value) && value >= minimum && value <= maximum,
  );
}

const isText = (input: unknown): boolean => typeof input === 'string';

export const text = new Codec<string>('text', { type: 'string' }, isText, () => []);

export const flag = new Codec<boolean>(
  'true or false',
  { type: 'boolean' },
  (input) => typeof input === 'boolean',
  () => [],
);

/** Takes the names in any letter case, and their aliases. */
export function oneOf<const Name extends string>(names: readonly Name[]): Codec<Name> {
  return new Codec(
    `one of ${names.join(', ')}`,
    // Editors offer the first, and accept the second.
    { anyOf: [{ enum: names }, { type: 'string', pattern: spellingsOf(names) }] },
    isText,
    (name: string, context) =>
      usualName(name, names)
        ? []
        : fault(context, `unknown name ${shown(name)} (valid: ${names.join(', ')})`),
    (name: string) => usualName(name, names) as Name,
  );
}

/** A short way to write a value, which decoding writes out. */
export function shorthand<Short, Value>(short: Codec<Short>, expand: (value: Short) => Value): Codec<Value> {
  const errorsOf = (input: unknown, context: t.Context): t.Errors => errorsAt(short, input, context, '');
  return new Codec(short.name, short.schema, short.resembles, errorsOf, (input) =>
    expand(short.usual(input)),
  );
}

/** In JSON, the \b of `data\bed.csv` is a backspace. */
export const path = new Codec<string>(
  'the path of a file',
  { type: 'string' },
  isText,
  (name: string, context) =>
    /\p{Cc}/u.test(name) ? fault(context, `${shown(name)} has a single backslash; ${BACKSLASH_ADVICE}`) : [],
);

export function formula(variables: readonly string[]): Codec<string> {
  const schema = { type: 'string', maxLength: LIMITS.formulaLength };
  return new Codec(`a formula in ${variables.join(', ')}`, schema, isText, (source: string, context) => {
    const parsed = E.tryCatch(() => parseFormula(source, variables), E.toError);
    return E.isLeft(parsed) ? fault(context, parsed.left.message) : [];
  });
}

export function list(item: Codec<number>, minItems: number, maxItems: number): Codec<readonly number[]> {
  const schema = { type: 'array', items: item.schema, minItems, maxItems };
  return new Codec('a list of numbers', schema, Array.isArray, (items: readonly unknown[], context) => {
    if (items.length < minItems || items.length > maxItems) {
      const wanted = minItems === maxItems ? minItems : `from ${minItems} to the limit of ${maxItems}`;
      return fault(context, `expected ${wanted} numbers, got ${items.length}`);
    }
    const errors: t.Errors = [];
    for (let index = 0; index < items.length && errors.length < MAX_FAULTS_IN_A_LIST; index++) {
      if (!item.is(items[index])) errors.push(...errorsAt(item, items[index], context, `[${index}]`));
    }
    return errors;
  });
}

/** The same codec for each of these keys. */
export function each<Value>(
  keys: readonly string[],
  codec: Codec<Value>,
): Readonly<Record<string, Codec<Value>>> {
  return Object.fromEntries(keys.map((key) => [key, codec]));
}

/** An object that allows no other keys. */
export function record<Required extends Shape, Optional extends Shape>(
  required: Required,
  optional: Optional,
  resembles: (input: unknown) => boolean = isRecord,
): Codec<Decoded<Required> & Partial<Decoded<Optional>>> {
  type Value = Decoded<Required> & Partial<Decoded<Optional>>;
  const codecs: Shape = { ...required, ...optional };
  const keys = Object.keys(codecs);
  const schema = {
    type: 'object',
    properties: Object.fromEntries(keys.map((key) => [key, schemaOf(codecs[key])])),
    required: Object.keys(required),
    additionalProperties: false,
  };
  const errorsOf = (input: Readonly<Record<string, unknown>>, context: t.Context): t.Errors => {
    const about = (key: string, message: string): t.Errors =>
      fault(t.appendContext(context, key, t.unknown), message);
    const known = keys.flatMap((key) => {
      if (input[key] !== undefined) return errorsAt(codecs[key], input[key], context, key);
      return key in required ? about(key, `missing; expected ${codecs[key].name}`) : [];
    });
    const strangers = Object.keys(input).filter((key) => !keys.includes(key) && input[key] !== undefined);
    return [
      ...known,
      ...strangers.flatMap((key) => about(key, `unknown key (valid: ${keys.join(', ') || 'none'})`)),
    ];
  };
  // An input that needs no respelling is passed on as it is, methods and all.
  const usual = (input: Readonly<Record<string, unknown>>): Value => {
    const respelled = keys
      .map((key) => [key, input[key] === undefined ? undefined : usualOf(codecs[key], input[key])] as const)
      .filter(([key, value]) => value !== input[key]);
    return (respelled.length === 0 ? input : { ...input, ...Object.fromEntries(respelled) }) as Value;
  };
  return new Codec(`{ ${keys.join(', ')} }`, schema, resembles, errorsOf, usual);
}

/** Reports the errors of the first branch that the input resembles, not those of every branch. */
export function union<const Branches extends readonly t.Any[]>(
  ...codecs: Branches
): Codec<t.TypeOf<Branches[number]>> {
  const branches = codecs as unknown as readonly Codec<unknown>[];
  const branchOf = (input: unknown): Codec<unknown> | undefined =>
    branches.find((codec) => codec.resembles(input));
  return new Codec(
    branches.map((codec) => codec.name).join(', or '),
    { anyOf: branches.map(schemaOf) },
    (input) => branchOf(input) !== undefined,
    (input: unknown, context) => {
      const result = (branchOf(input) as Codec<unknown>).validate(input, context);
      return E.isLeft(result) ? result.left : [];
    },
    (input) => (branchOf(input) as Codec<unknown>).usual(input),
  );
}

export function decode<Value>(codec: t.Decoder<unknown, Value>, input: unknown): Checked<Value> {
  const faultOf = ({ context, message }: t.ValidationError): Fault => ({
    at: context
      .map(({ key }) => key)
      .filter((key) => key !== '')
      .join('.')
      .replaceAll('.[', '['),
    message: message ?? 'invalid',
  });
  return E.mapLeft((errors: t.Errors) => errors.map(faultOf))(codec.decode(input));
}
