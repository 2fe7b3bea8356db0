import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { scratch } from './commands.ts';

const PROGRAM = join(scratch, 'baseline');
const FLAGS = ['-O3', '-march=native', '-fno-math-errno', '-fno-trapping-math'];

/** Runs bench/baseline.c, and gives its millions of cell updates a second. */
export function baselineRate(cells: number, steps: number): number {
  if (!existsSync(PROGRAM)) execFileSync('cc', [...FLAGS, 'bench/baseline.c', '-o', PROGRAM, '-lm']);
  return Number(execFileSync(PROGRAM, [String(cells), String(steps)], { stdio: 'pipe' })) / 1e6;
}
