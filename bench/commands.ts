import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Problem, Summary } from 'tvd-lts';

/** Everything is timed in a fresh process, through the command line, as a user would meet it. */
const MAIN = 'dist/cli/main.js';
const REPORT_PEAK =
  'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

export const scratch: string = mkdtempSync(join(tmpdir(), 'tvd-lts-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

export interface Measured {
  readonly output: string;
  readonly wallSeconds: number;
  readonly peakMegabytes: number;
}

export const command = (...words: readonly (string | number)[]): Measured => commandOf('.', words);

function commandOf(checkout: string, words: readonly (string | number)[]): Measured {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ['--import', REPORT_PEAK, join(checkout, MAIN), ...words.map(String)],
    { encoding: 'utf8' },
  );
  if (status !== 0) throw new Error(`tvd-lts ${words.join(' ')} failed: ${stderr}${stdout}`);
  const peakMegabytes = (Number(stderr.trim().split('\n').at(-1)) * 1024) / 1e6;
  return { output: stdout, wallSeconds: (performance.now() - start) / 1000, peakMegabytes };
}

export interface Size {
  readonly cells: number;
  readonly submeshes: number | 'auto';
  readonly tEnd?: number;
}

export type Run = Summary & Measured;

export const run = (
  problem: string | Problem,
  size: Size,
  executor: string,
  ...flags: readonly string[]
): Run => runWith('.', problem, size, executor, ...flags);

export function runWith(
  checkout: string,
  problem: string | Problem,
  size: Size,
  executor: string,
  ...flags: readonly string[]
): Run {
  const source = typeof problem === 'string' ? problem : join(scratch, 'problem.json');
  if (typeof problem !== 'string') writeFileSync(source, JSON.stringify(problem));
  const { cells, submeshes, tEnd } = size;
  const measured = commandOf(checkout, [
    ...['run', source, '--json', '--out', scratch, '--executor', executor, '--workers', 2],
    ...['--cells', cells, '--submeshes', submeshes],
    ...(tEnd === undefined ? [] : ['--t-end', tEnd]),
    ...flags,
  ]);
  return { ...JSON.parse(measured.output), ...measured };
}

/** In millions of cell updates a second. */
export const rateOf = ({ cellUpdates, solveSeconds }: Summary): number => cellUpdates / solveSeconds / 1e6;
