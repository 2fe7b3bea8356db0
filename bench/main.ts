import { availableParallelism, cpus } from 'node:os';
import { Argument, Command } from 'commander';
import { checking } from './checking.ts';
import { resources } from './resources.ts';
import { draining, largerSubmeshes, paperTables, workModel } from './speedups.ts';
import { submeshSizes, throughput } from './throughput.ts';

const PARTS: Readonly<Record<string, (atPaperSize: boolean) => unknown>> = {
  checking,
  throughput,
  'submesh-sizes': submeshSizes,
  'paper-tables': paperTables,
  'larger-submeshes': largerSubmeshes,
  'work-model': workModel,
  draining,
  resources,
};

const program = new Command('npm run bench --')
  .addArgument(new Argument('[parts...]', 'run only these').choices(Object.keys(PARTS)))
  .option(
    '--paper-size',
    "the paper's tables at 500,000 cells and full length (about ten hours on two cores)",
  )
  .parse();

const start = performance.now();
console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.versions.node}`);
for (const name of program.args.length > 0 ? program.args : Object.keys(PARTS)) {
  await PARTS[name](program.opts().paperSize === true);
}
console.log(`\nThe benchmark took ${Math.round((performance.now() - start) / 1000)} s.`);
