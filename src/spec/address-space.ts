import { existsSync, readFileSync } from 'node:fs';

/** What Node reserves for itself, and again for each thread. It aborts if it cannot. */
const BYTES_A_THREAD = 2 ** 30;

/** How many worker threads fit under `ulimit -v`, which only Linux enforces. Infinity without a limit. */
export function threadsThatFit(): number {
  const limits = existsSync('/proc/self/limits') ? readFileSync('/proc/self/limits', 'utf8') : '';
  const bytes = Number(/^Max address space\s+(\d+)/m.exec(limits)?.[1] ?? Infinity);
  return Math.max(0, Math.floor(bytes / BYTES_A_THREAD) - 1);
}
