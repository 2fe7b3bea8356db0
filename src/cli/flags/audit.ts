import type { Command } from 'commander';
import { JSON_FLAG, lazily, number, SCHEME_FLAG } from './common.ts';

export function addAudit(root: Command): void {
  root
    .command('audit')
    .description("is a solver TVD? Judge its data, and whether they follow the paper's method")
    .argument(
      '<data>',
      'a table (t,cell,u or t,x,u, or time and a column for each cell), .npy, .npz, a Clawpack folder, frames.csv or trace.ndjson',
    )
    .option('--problem <file>', 'the problem that the data solve')
    .option(
      '--boundary <periodic|open>',
      'in place of a problem: the mesh and the initial data come from the data',
    )
    .option(
      '--claims <names>',
      'what the status follows, such as tvd,maximum-principle,conservation (default: every claim)',
    )
    .option(
      '--digits <auto|N|float32>',
      'the precision of the data: read from the file, N significant digits, or single',
    )
    .option(
      '--tolerance <error>',
      'a further error of each number: absolute up to 1, relative above (default: 0)',
      number,
    )
    .option('--layout <long|wide|snapshots>', 'if it is not what it seems; snapshots have no column of times')
    .option('--field <name>', 'the one column or array to judge, as a scalar law')
    .option(...SCHEME_FLAG)
    .option('--report <file>', 'also write an HTML report, which shows where and when TV grew')
    .option(...JSON_FLAG)
    .action(lazily(async () => (await import('../audit.ts')).auditCommand));
}
