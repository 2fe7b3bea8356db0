import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { fastestStore } from '../dist/impl/numerics/kernels/fastest-store.js';
import { rateOf, run, scratch } from './commands.ts';
import { atLeast, fixed, inTurns, median, printTable } from './figures.ts';
import { PAPER_SIZE, prepared } from './paper.ts';

/** About 4,000 steps, so that compiling takes a few percent of the shortest run. */
const LAKE = { ...PAPER_SIZE, tEnd: 0.008 };

function compiledBaseline(): () => number {
  const program = join(scratch, 'baseline');
  const flags = ['-O3', '-march=native', '-fno-math-errno', '-fno-trapping-math'];
  execFileSync('cc', [...flags, 'bench/baseline.c', '-o', program, '-lm']);
  return () => Number(execFileSync(program, [String(LAKE.cells), '2000'], { stdio: 'pipe' })) / 1e6;
}

/** The sweeps of `serial` without its events: what no protocol could beat. */
function kernelAlone(): () => number {
  const { model } = prepared('lake-at-rest', LAKE);
  const ids = Array.from({ length: LAKE.submeshes }, (_, id) => id);
  const store = fastestStore(model, { owned: ids, cfl: true });
  const cells = ids.map((id) => store.initial(id));
  const [steps, still] = [1000, [0, 0, 0, 0]];
  return () => {
    const start = performance.now();
    for (let step = 0; step < steps; step++)
      for (const id of ids) cells[id] = store.step(id, cells[id], 1e-6, still, still);
    return (steps * LAKE.cells) / (performance.now() - start) / 1000;
  };
}

export function throughput(): void {
  const ours =
    (executor: string, ...flags: readonly string[]) =>
    (): number =>
      rateOf(run('lake-at-rest', LAKE, executor, ...flags));
  const [c, kernel, serial, parallel, alone, synchronous] = inTurns([
    compiledBaseline(),
    kernelAlone(),
    ours('serial'),
    ours('parallel'),
    ours('synchronous', '--workers', '1'),
    ours('synchronous'),
  ]).map(median);
  printTable(
    'Shallow water, 500,000 cells in 288 submeshes',
    ['', 'million cell updates a second', 'ratio'],
    [
      ['C baseline, no CFL', fixed(c, 0), ''],
      ['our kernel alone, with CFL', fixed(kernel, 0), `÷ C: ${fixed(kernel / c)}`],
      ['`serial`', fixed(serial, 0), `÷ C: ${atLeast(serial / c, 0.8)}`],
      ['`parallel`, 2 workers', fixed(parallel, 0), `÷ \`serial\`: ${atLeast(parallel / serial, 1.7)}`],
      ['`synchronous`, 1 worker', fixed(alone, 0), `÷ C: ${fixed(alone / c)}`],
      ['`synchronous`, 2 workers', fixed(synchronous, 0), `÷ 1 worker: ${fixed(synchronous / alone)}`],
    ],
  );
}

export function submeshSizes(): void {
  const cells = 96_000;
  const rows = [48_000, 16_000, 8000, 4000, 1700, 500, 100, 10].map((size) => {
    // Each run lasts a second or two.
    const steps = 1.2e9 / cells / (1 + 1000 / size);
    const lake = { cells, submeshes: Math.round(cells / size), tEnd: steps / cells };
    const rates = ['serial', 'parallel'].map((executor) => rateOf(run('lake-at-rest', lake, executor)));
    return [fixed(size, 0), ...rates.map((rate) => fixed(rate, 0))];
  });
  printTable(
    'Million cell updates a second against the size of a submesh, 96,000 cells',
    ['cells a submesh', '`serial`', '`parallel`, 2 workers'],
    rows,
  );
}
