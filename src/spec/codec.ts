import * as E from 'fp-ts/lib/Either.js';
import * as t from 'io-ts';
import type { Checked } from './checked.ts';
import type { Fault } from './errors.ts';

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

export function shown(input: unknown): string {
  if (Array.isArray(input)) return 'a list';
  if (isRecord(input)) return 'an object';
  const text = typeof input === 'string' ? JSON.stringify(input) : String(input);
  return text.length > 60 ? `${text.slice(0, 60)}…` : text;
}

export function isRecord(input: unknown): input is Readonly<Record<string, unknown>> {
  return typeof input === 'object' && input !== null && !Array.isArray(input);
}

export const fault = (context: t.Context, message: string): t.Errors => [
  { value: undefined, context, message },
];

export function errorsAt(codec: t.Any, input: unknown, context: t.Context, key: string): t.Errors {
  const result = codec.validate(input, t.appendContext(context, key, codec, input));
  return E.isLeft(result) ? result.left : [];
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
