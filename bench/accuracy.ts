import { drawAccuracy, type Point } from './accuracy-plot.ts';
import { baselineRate } from './baseline.ts';
import { type Run, run } from './commands.ts';
import { atMost, fixed, inTurns, median } from './figures.ts';
import { type Figure, table } from './output.ts';
import { presetProblem } from './paper.ts';

/** One of Clawpack's cell updates took as long as this many of the C baseline's, side by side at 4,000 cells. */
const CLAWPACK_UPDATE = 44;

/** Clawpack's errors and cell updates at 1,000 and 4,000 cells. The second error is the one to reach. */
// biome-ignore format: a table
const MESHES = [
  { mesh: 'uniform', preset: 'dam-break', errors: [7.5e-4, 2.2e-4], updates: [0.4e6, 6.32e6], target: 1, firstOrder: [1000, 4000, 16_000] },
  { mesh: 'polynomial', preset: 'dam-break-polynomial', errors: [7.8e-4, 2e-4], updates: [6.55e6, 104.8e6], target: 0.5, firstOrder: [500, 2000, 8000] },
] as const;

const SECOND_ORDER = { scheme: 'muscl-mc', flux: 'hll' } as const;
const LADDER = [500, 1000, 2000, 3000, 4000, 6000];

const errorOf = ({ errors }: Run): number => errors?.h.l1 ?? Number.NaN;

function measure({ mesh, preset, errors, updates, target, firstOrder }: (typeof MESHES)[number]): {
  row: string[];
  points: Point[];
} {
  const ours = (cells: number, method = {}): Run =>
    run({ ...presetProblem(preset), ...method }, { cells, submeshes: 'auto' }, 'serial');
  const ladder = LADDER.map((cells) => ours(cells, SECOND_ORDER));
  // A shock's place in its cell makes the error jump about, so every finer mesh has to be good enough too.
  const enough = ladder[ladder.findLastIndex((rung) => !(errorOf(rung) <= errors[1])) + 1];
  if (enough === undefined) throw new Error(`${preset} does not reach an error of ${errors[1]}`);

  const repeats: Run[] = [];
  const [seconds, rate] = inTurns([
    (): number => repeats[repeats.push(ours(enough.cells, SECOND_ORDER)) - 1].solveSeconds,
    (): number => baselineRate(4000, 50_000),
  ]).map(median);
  const clawpack = updates.map((count) => (CLAWPACK_UPDATE * count) / (1e6 * rate));
  const pointsOf = (solver: string, runs: readonly Run[]): Point[] =>
    runs.map((one) => ({
      mesh,
      solver,
      error: errorOf(one),
      seconds: one === enough ? seconds : one.solveSeconds,
    }));
  return {
    row: [
      mesh,
      errors[1].toExponential(1),
      fixed(enough.cells, 0),
      errorOf(enough).toExponential(1),
      `${fixed(seconds)} (${fixed(median(repeats.map(({ wallSeconds }) => wallSeconds)))})`,
      fixed(clawpack[1]),
      atMost(seconds / clawpack[1], target),
    ],
    points: [
      ...pointsOf(
        'first order',
        firstOrder.map((cells) => ours(cells)),
      ),
      ...pointsOf('muscl-mc, hll', ladder),
      ...errors.map((error, at) => ({ mesh, solver: 'Clawpack (estimate)', error, seconds: clawpack[at] })),
    ],
  };
}

export function accuracy(): Figure[] {
  const results = MESHES.map(measure);
  const head = [
    'Mesh',
    'L1 to reach',
    'Cells',
    'L1',
    'Seconds (whole command)',
    'Clawpack, estimated',
    'Ratio',
  ];
  const files = { 'docs/accuracy.svg': drawAccuracy(results.flatMap(({ points }) => points)) };
  return [
    {
      ...table(
        'accuracy',
        head,
        results.map(({ row }) => row),
      ),
      files,
    },
  ];
}
