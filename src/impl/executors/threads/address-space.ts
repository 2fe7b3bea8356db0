import { existsSync, readFileSync } from 'node:fs';
import type { ResourceLimits } from 'node:worker_threads';
import { RunError } from '../../../spec/errors.ts';

const MB = 2 ** 20;
/** V8 reserves 512 MB for each thread's compiled code unless told otherwise. */
const CODE_MB = 32;
/** Measured with that much for code: the first thread takes about 370 MB of addresses, and each further one 110. */
const [FIRST_MB, FURTHER_MB] = [384, 128];

const numberIn = (file: string, pattern: RegExp): number =>
  existsSync(file) ? Number(pattern.exec(readFileSync(file, 'utf8'))?.[1]) : Number.NaN;

/** In bytes, as `ulimit -v` has set it. Only Linux enforces it. */
export function addressLimit(): number {
  return numberIn('/proc/self/limits', /^Max address space\s+(\d+)/m) || Infinity;
}

/** How many more threads fit under that limit. */
export function roomForThreads(): number {
  const limit = addressLimit();
  if (limit === Infinity) return limit;
  const free = (limit - 1024 * numberIn('/proc/self/status', /^VmSize:\s+(\d+)/m)) / MB;
  return Math.max(0, 1 + Math.floor((free - FIRST_MB) / FURTHER_MB));
}

/** Limits under which this many threads can start. Node aborts, with no error to catch, if one finds no room. */
export function limitsForThreads(count: number): ResourceLimits {
  const room = roomForThreads();
  if (count <= room) return room === Infinity ? {} : { codeRangeSizeMb: CODE_MB };
  const needed = Math.ceil(addressLimit() / MB) + FIRST_MB + FURTHER_MB * (count - room);
  throw new RunError(
    `ulimit -v leaves room for ${room} of the ${count} threads that are needed. Raise it to ${1024 * needed}, or use ${room > 0 ? 'fewer workers' : 'no threads'}`,
  );
}
