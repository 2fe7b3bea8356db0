import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { posix } from 'node:path';
import { roomForThreads } from './address-space.ts';

/** The text of a file, or nothing if it cannot be read. */
type Reader = (path: string) => string;

function readOrNothing(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}

/** For each version of Linux's control groups: its line in /proc/self/cgroup, its mount, and a group's limit. */
const VERSIONS = [
  {
    membership: /^0::(.*)$/m,
    mount: / - cgroup2 /,
    limit: (read: Reader, group: string): string[] => read(`${group}/cpu.max`).split(' '),
  },
  {
    membership: /^\d+:(?:[^:\n]*,)?cpu(?:,[^:\n]*)?:(.*)$/m,
    mount: / - cgroup \S+ (\S*,)?cpu(,|$)/,
    limit: (read: Reader, group: string): string[] =>
      ['quota', 'period'].map((name) => read(`${group}/cpu.cfs_${name}_us`)),
  },
] as const;

/** The cores' worth of time that this process's group and those above it may use; Infinity without a limit. */
export function cpuQuota(read: Reader = readOrNothing): number {
  const mounts = read('/proc/self/mountinfo').split('\n');
  let least = Infinity;
  for (const { membership, mount, limit } of VERSIONS) {
    const group = membership.exec(read('/proc/self/cgroup'))?.[1];
    if (group === undefined) continue;
    for (const line of mounts.filter((candidate) => mount.test(candidate))) {
      // In a container the mount shows the tree from the container's own group down.
      const [root, point] = line.split(' ').slice(3, 5);
      const below = posix.relative(root, group).split('/');
      for (let depth = 0; depth <= (below[0] === '..' ? 0 : below.length); depth++) {
        const [quota, period] = limit(read, posix.join(point, ...below.slice(0, depth))).map(Number);
        // No limit is written as "max" or as −1.
        if (quota > 0 && period > 0) least = Math.min(least, quota / period);
      }
    }
  }
  return least;
}

/** The default number of threads. A quota is rounded down: a thread that is throttled holds up the others. */
export function usableCores(quota: number = cpuQuota()): number {
  return Math.max(1, Math.min(availableParallelism(), Math.floor(quota), roomForThreads()));
}
