import { isRecord } from '../spec/codecs.ts';
import { refuse } from '../spec/errors.ts';
import { type Model, submeshCount, submeshSize } from '../spec/model.ts';
import { fieldNames } from '../spec/scheme.ts';
import type { Tick } from '../spec/time.ts';
import { TRACE_VERSION } from '../spec/trace-version.ts';
import { type Line, readLines } from './text.ts';
import { TRACE_FORMAT } from './trace-format.ts';

export interface ReadUpdate {
  readonly tick: Tick;
  readonly submesh: number;
  readonly fields: readonly (readonly number[])[];
}

/** Whether a file starts as a trace.ndjson does, and not as a table. */
export function looksLikeTrace(file: string): boolean {
  for (const { text } of readLines(file, Infinity)) return text.trimStart().startsWith('{');
  return refuse(file, 'the file is empty');
}

function objectOn({ number, text }: Line, file: string): Readonly<Record<string, unknown>> {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    refuse(
      `${file}, line ${number}`,
      `not valid JSON; the trace is ${text.trimEnd().endsWith('}') ? 'corrupt' : 'truncated'}`,
    );
  }
  return isRecord(value)
    ? value
    : refuse(`${file}, line ${number}`, 'expected a JSON object; the trace is corrupt');
}

/** The first line. Its problem is not yet decoded. */
export function readTraceHeader(file: string): { readonly version: number; readonly problem: unknown } {
  for (const line of readLines(file, Infinity)) {
    const { format, version, problem } = objectOn(line, file);
    const at = `${file}, line ${line.number}`;
    if (format !== TRACE_FORMAT) refuse(at, `expected a header with "format": "${TRACE_FORMAT}"`);
    if (typeof version === 'number' && version > TRACE_VERSION) {
      refuse(
        at,
        `the trace has version ${version}, newer than the version ${TRACE_VERSION} that this release reads; upgrade tvd-lts`,
      );
    }
    if (!isBetween(version, 1, TRACE_VERSION))
      refuse(at, `unknown version ${JSON.stringify(version)} (valid: 1 to ${TRACE_VERSION})`);
    return { version, problem };
  }
  return refuse(file, 'the file is empty');
}

const isBetween = (value: unknown, lo: number, hi: number): value is number =>
  Number.isInteger(value) && (value as number) >= lo && (value as number) <= hi;

/** Streams the updates, and refuses a file that is out of order or does not reach the end of its run. */
export function* readTraceUpdates(file: string, model: Model): Generator<ReadUpdate> {
  const names = fieldNames(model.scheme);
  const { endTick } = model.timeline;
  const reached = new Float64Array(submeshCount(model));
  let [now, number] = [1, 0];
  const fail = (message: string): never => refuse(`${file}, line ${number}`, message);

  for (const line of readLines(file, Infinity)) {
    const isHeader = number === 0;
    number = line.number;
    if (isHeader) continue;
    const update = objectOn(line, file);
    const { tick, submesh } = update;
    if (!isBetween(tick, 1, endTick))
      return fail(`expected a whole tick from 1 to ${endTick}, got ${JSON.stringify(tick)}`);
    if (!isBetween(submesh, 0, reached.length - 1))
      return fail(`expected a submesh from 0 to ${reached.length - 1}, got ${JSON.stringify(submesh)}`);
    if (tick < now) fail(`tick ${tick} follows tick ${now}; updates must be ordered by tick`);
    if (reached[submesh] === tick) fail(`submesh ${submesh} updates twice at tick ${tick}`);
    reached[submesh] = now = tick;
    const size = submeshSize(model, submesh);
    const fields = names.map((name): number[] => {
      const values = update[name];
      const isSound = Array.isArray(values) && values.length === size && values.every(Number.isFinite);
      return isSound
        ? values
        : fail(`expected "${name}" to list ${size} finite numbers, one for each cell of submesh ${submesh}`);
    });
    yield { tick, submesh, fields };
  }
  const behind = reached.findIndex((tick) => tick < endTick);
  if (behind >= 0)
    fail(`the trace is truncated: submesh ${behind} stops at tick ${reached[behind]} of ${endTick}`);
}
