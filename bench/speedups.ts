import { assign } from '../dist/impl/executors/planning/balance.js';
import { type Run, run, type Size } from './commands.ts';
import { atLeast, atMost, fixed, inTurns, median, printTable, REPEATS } from './figures.ts';
import { modelled, PAPER_CASES, PAPER_SIZE, presetProblem } from './paper.ts';

const USUAL_SIZE: Size = { cells: 40_800, submeshes: 24 };
const SMALL_SIZE: Size = { cells: 4000, submeshes: 48 };

const beside = (ours: number, theirs: number, digits = 2): string =>
  `${fixed(ours, digits)} (${fixed(theirs, digits)})`;
const secondsOf = (runs: readonly Run[]): number => median(runs.map(({ solveSeconds }) => solveSeconds));

function race(preset: string, size: Size, repeats: number): Run[][] {
  return inTurns(
    ['parallel', 'synchronous'].map((executor) => () => run(preset, size, executor)),
    repeats,
  );
}

export function paperTables(atPaperSize: boolean): void {
  const results = PAPER_CASES.map((paper) => {
    const size = atPaperSize ? PAPER_SIZE : { ...USUAL_SIZE, tEnd: paper.tEnd };
    const [local, synchronous] = race(paper.preset, size, atPaperSize ? 1 : REPEATS);
    const rolledBack = median(local.map(({ rolledBackCellUpdates }) => rolledBackCellUpdates));
    const seconds = [secondsOf(local), secondsOf(synchronous)];
    const speedups = [modelled(paper.preset, size).speedup, local[0].workSpeedup, seconds[1] / seconds[0]];
    return { paper, first: local[0], seconds, rolledBack, speedups };
  });
  const { cells, submeshes } = results[0].first;
  printTable(
    `The paper's speed-ups at ${fixed(cells, 0)} cells, ${submeshes} submeshes, 2 workers (the paper's in brackets)`,
    ['case', 'S^th', 'S^work', 'S^obs', 'S^work ÷ S^th', 'S^obs ÷ S^work'],
    results.map(({ paper, speedups }) => [
      paper.preset,
      ...speedups.map((speedup, index) => beside(speedup, paper.speedups[index])),
      atLeast(speedups[1] / speedups[0], 0.9),
      atLeast(speedups[2] / speedups[1], 0.85),
    ]),
  );
  printTable(
    "The paper's times and counts, for the same runs",
    [
      'case',
      'local, s',
      'synchronous, s',
      'local, 10⁹',
      'synchronous, 10⁹',
      '% rolled back',
      'imbalance, with rollbacks',
    ],
    results.map(({ paper, first, seconds, rolledBack }) => [
      paper.preset,
      ...seconds.map((time, index) => beside(time, paper.seconds[index], 1)),
      beside(first.cellUpdates / 1e9, paper.updates[0], 1),
      beside(first.synchronousCellUpdates / 1e9, paper.updates[1], 1),
      `${atMost((100 * rolledBack) / first.cellUpdates, 2)} (${fixed((100 * paper.updates[2]) / paper.updates[0], 1)})`,
      `${fixed(first.imbalance)}, ${fixed(first.imbalanceWithRollbacks)}`,
    ]),
  );
}

/** An event costs the same whatever its submesh holds, so larger submeshes show what bounds S^obs. */
export function largerSubmeshes(): void {
  const rows = [5, 25].map((factor) => {
    const size = { cells: factor * USUAL_SIZE.cells, submeshes: USUAL_SIZE.submeshes };
    const ratios = PAPER_CASES.slice(0, 2).map(({ preset, tEnd }) => {
      const [local, synchronous] = race(preset, { ...size, tEnd: (1.5 * tEnd) / factor ** 2 }, 1);
      return fixed(secondsOf(synchronous) / secondsOf(local) / local[0].workSpeedup);
    });
    return [fixed(size.cells / size.submeshes, 0), ...ratios];
  });
  const head = ['mean cells a submesh', ...PAPER_CASES.slice(0, 2).map(({ preset }) => preset)];
  printTable(`S^obs ÷ S^work against the size of a submesh, ${USUAL_SIZE.submeshes} submeshes`, head, rows);
}

export async function workModel(): Promise<void> {
  const rows: string[][] = [];
  for (const { preset, speedups, updates } of PAPER_CASES) {
    const [small, large] = [SMALL_SIZE, PAPER_SIZE].map((size) => modelled(preset, size));
    const { expectedImbalance = 1 } = await assign(large.work, 48, 0);
    rows.push([
      preset,
      atLeast(small.updates / run(preset, SMALL_SIZE, 'serial').cellUpdates, 0.9),
      beside(large.speedup, speedups[0]),
      beside(large.synchronousUpdates / 1e9, updates[1], 1),
      fixed(48 / expectedImbalance, 1),
    ]);
  }
  printTable(
    "The work model (the paper's figures in brackets)",
    [
      'case',
      'S^work ÷ S^th, 4,000 cells, 48 submeshes',
      'S^th, 500,000 cells',
      'synchronous updates, 10⁹',
      'projection, not a measurement: 48 workers ÷ 1',
    ],
    rows,
  );
}

export function draining(): void {
  const preset = 'carrier-greenspan-polynomial';
  const { updates } = modelled(preset, SMALL_SIZE);
  const rows = [1e-12, 1e-7, 3e-5, 1e-3].map((dryDepth) => {
    const problem = { ...presetProblem(preset), parameters: { g: 1, dryDepth } };
    const { cellUpdates, errors } = run(problem, SMALL_SIZE, 'serial');
    return [dryDepth.toExponential(), fixed(updates / cellUpdates), errors?.h.l1.toExponential(2) ?? ''];
  });
  printTable(
    `Draining: ${preset}, 4,000 cells, 48 submeshes`,
    ['`dryDepth`', 'S^work ÷ S^th', 'L1 error in h'],
    rows,
  );
}
