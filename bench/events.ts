import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { runWith, scratch } from './commands.ts';
import { atMost, fixed, inTurns, median } from './figures.ts';
import { type Figure, table } from './output.ts';

const RELEASE = { name: '1.0.0', commit: '0478039' };
const [SUBMESHES, STEPS, FEW_CELLS, MORE_CELLS] = [100, 25_000, 16, 144];

/** Takes the release out of this repository's history and builds it. */
function builtRelease(): string {
  const folder = join(scratch, 'release');
  mkdirSync(folder);
  execFileSync('git', ['archive', '--output', join(folder, 'release.tar'), RELEASE.commit]);
  execFileSync('tar', ['-xf', 'release.tar'], { cwd: folder });
  execFileSync('npm', ['ci'], { cwd: folder, stdio: ['ignore', 'ignore', 'inherit'] });
  return folder;
}

function nanosecondsAnUpdate(checkout: string, cellsInEach: number): number {
  const cells = SUBMESHES * cellsInEach;
  const size = { cells, submeshes: SUBMESHES, tEnd: STEPS / cells };
  const { solveSeconds, cellUpdates } = runWith(checkout, 'lake-at-rest', size, 'serial');
  return (1e9 * solveSeconds * cellsInEach) / cellUpdates;
}

/** An update's time is a straight line in its cells. Its events are what is left with no cells at all. */
export function events(released: string = builtRelease()): Figure[] {
  const times = inTurns(
    [released, '.'].flatMap((checkout) =>
      [FEW_CELLS, MORE_CELLS].map((cells) => () => nanosecondsAnUpdate(checkout, cells)),
    ),
  ).map(median);
  const [before, now] = [times.slice(0, 2), times.slice(2)].map(([few, more]) => [
    few,
    more,
    few - (FEW_CELLS * (more - few)) / (MORE_CELLS - FEW_CELLS),
  ]);
  const head = ['ns an update', `${FEW_CELLS} cells`, `${MORE_CELLS} cells`, 'No cells: events', 'Ratio'];
  const rows = [
    [`release ${RELEASE.name}`, ...before.map((time) => fixed(time, 0)), ''],
    ['this code', ...now.map((time) => fixed(time, 0)), atMost(now[2] / before[2], 0.6)],
  ];
  return [table('events', head, rows)];
}
