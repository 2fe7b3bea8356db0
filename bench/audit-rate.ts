import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { command, scratch } from './commands.ts';
import { atLeast, fixed } from './figures.ts';

const [CELLS, COURANT] = [1000, 0.5];

/** Upwind on a ring, with all the digits of each value. */
function writeWideTable(file: string, steps: number): void {
  let u = Array.from({ length: CELLS }, (_, j) => Math.sin((2 * Math.PI * (j + 0.5)) / CELLS));
  writeFileSync(file, '');
  for (let step = 0; step <= steps; step++) {
    appendFileSync(file, `${(step * COURANT) / CELLS},${u.join(',')}\n`);
    u = u.map((value, j, old) => value - COURANT * (value - old[(j + CELLS - 1) % CELLS]));
  }
}

/** Rows for the table of resources. The times include the start of the process. */
export function wideAuditRows(): string[][] {
  const [table, problem] = ['wide.csv', 'wide.json'].map((name) => join(scratch, name));
  const [short, long] = [2_000, 10_000].map((steps) => {
    writeWideTable(table, steps);
    return command('audit', table, '--boundary', 'periodic');
  });
  const wave = {
    law: 'advection',
    mesh: { domain: [0, 1], cells: CELLS },
    initial: { u: 'sin(2*pi*x)' },
    tEnd: 5,
  };
  writeFileSync(problem, JSON.stringify(wave));
  const withMethod = command('audit', table, '--problem', problem);
  return [
    ['`audit` of a wide table of 10 million values, million a second', atLeast(10 / long.wallSeconds, 1)],
    ['the same with its problem, and so the method too', atLeast(10 / withMethod.wallSeconds, 1)],
    [
      'its peak MB at a fifth of that, and in full',
      `${fixed(short.peakMegabytes, 0)}, ${fixed(long.peakMegabytes, 0)}`,
    ],
  ];
}
