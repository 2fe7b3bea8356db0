import { readFileSync } from 'node:fs';
import { Command, InvalidArgumentError, Option } from 'commander';
import { builtFile } from '../impl/built-files.ts';
import { EXECUTORS } from '../spec/executors.ts';

function number(text: string): number {
  if (text.trim() === '' || !Number.isFinite(Number(text)))
    throw new InvalidArgumentError('Expected a number.');
  return Number(text);
}

function shard(text: string): [number, number] {
  const [, index, count] = /^(\d+)\/(\d+)$/.exec(text) ?? [];
  if (count === undefined) throw new InvalidArgumentError('Expected I/N, such as 2/8.');
  return [Number(index), Number(count)];
}

/** A command's module is loaded only when it runs, which keeps --help quick. It answers whether all was well. */
function lazily<Arguments extends unknown[]>(
  load: () => Promise<(...given: Arguments) => Promise<boolean>>,
): (...given: Arguments) => Promise<void> {
  return async (...given) => {
    process.exitCode = (await (await load())(...given)) ? 0 : 1;
  };
}

const JSON_FLAG = ['--json', 'print one JSON object and nothing else'] as const;
const SCHEME_FLAG = [
  '--scheme <name|file>',
  'first-order, muscl, muscl-mc, muscl-van-leer, or a .ts or .js file that exports a scheme',
] as const;

function withProblem(command: Command, defaultExecutor: string): Command {
  return command
    .argument(
      '<problem>',
      'a problem file, or a preset: burgers-shock, burgers-smooth, bump, or dam-break, lake-at-rest, carrier-greenspan, each also with -polynomial',
    )
    .addOption(
      new Option('--executor <name>', `how to run it (default: ${defaultExecutor})`).choices(EXECUTORS),
    )
    .option('--workers <n>', 'threads for parallel and synchronous (default: all cores)', number)
    .option(...SCHEME_FLAG)
    .option('--cells <n>', "in place of the problem's mesh.cells", number)
    .option('--submeshes <n>', "in place of the problem's submeshes", number)
    .option('--t-end <t>', "in place of the problem's tEnd", number);
}

export function program(): Command {
  const { version, description } = JSON.parse(readFileSync(builtFile('../package.json'), 'utf8'));
  const root = new Command('tvd-lts')
    .description(description)
    .version(version)
    .exitOverride()
    .showHelpAfterError('(add --help for the options)')
    .addHelpText(
      'after',
      '\nExit status: 0 all is well; 1 a claim is violated or the run failed; 2 bad input or usage.',
    );

  withProblem(
    root.command('run').description('solve a problem, and write its solution, summary and report'),
    'by the size of the problem',
  )
    .option('--out <folder>', 'where the files go', 'out')
    .option('--trace', 'also write every update to trace.ndjson')
    .option('--seed <s>', 'picks the same-tick order of the reference executor (default: 1)', number)
    .option('--compare', 'run the reference alongside, and stop at the first update that differs')
    .option(
      '--step <seconds>',
      'the fixed step of the synchronous executor (default: the longest stable one)',
      number,
    )
    .option(...JSON_FLAG)
    .action(lazily(async () => (await import('./run.ts')).runCommand));

  root
    .command('check')
    .description('check the invariants on random problems in random event orders')
    .option('--runs <n>', 'cases in the whole campaign (default: 2000)', number)
    .option('--seed <s>', 'picks the campaign (default: 1)', number)
    .option(SCHEME_FLAG[0], `shallow-water, ${SCHEME_FLAG[1]} (default: all built-in ones)`)
    .option('--variant <name>', 'run a faulty variant of the protocol, to see it caught')
    .option('--list-variants', 'describe the faulty variants')
    .option('--shard <i/n>', 'run part I of N disjoint parts, counted from 0 or from 1', shard)
    .option('--merge <files...>', 'add up the --json results of shards')
    .option('--seconds <s>', 'a time budget; without --runs, go on this long', number)
    .option('--workers <n>', 'threads (default: all cores)', number)
    .option('--case <i>', 'replay one case of the campaign', number)
    .addOption(
      new Option(
        '--closest <claim>',
        'search for the case that comes closest to breaking a claim, such as tv-rise or cfl-tvd',
      ).conflicts(['shard', 'case', 'merge']),
    )
    .option('--report <file>', 'if a case fails, write it as an HTML report with a stepper')
    .option(...JSON_FLAG)
    .action(lazily(async () => (await import('./check.ts')).checkCommand));

  root
    .command('prove')
    .description('search the protocol exhaustively, and prove the flux lemmas with Z3')
    .option('--deep', 'more submeshes and step limits, and more time for Z3 (some minutes)')
    .option('--variant <name>', 'search a faulty variant of the protocol, for its shortest counterexample')
    .option(...JSON_FLAG)
    .action(lazily(async () => (await import('./prove.ts')).proveCommand));

  root
    .command('audit')
    .description("judge a trace, from this solver or another, against the paper's theorems")
    .argument('<trace>', 'a trace.ndjson, or a table with the columns t,cell,u')
    .option('--problem <file>', 'the problem that the table solves')
    .option(...SCHEME_FLAG)
    .option(
      '--tolerance <error>',
      'the error of each printed number: absolute up to 1, relative above (default: 0)',
      number,
    )
    .option('--report <file>', 'also write an HTML report')
    .option(...JSON_FLAG)
    .action(lazily(async () => (await import('./audit.ts')).auditCommand));

  withProblem(root.command('converge').description('measure errors and orders on doubled meshes'), 'serial')
    .option('--levels <n>', 'the number of meshes (default: 5)', number)
    .option(...JSON_FLAG)
    .action(lazily(async () => (await import('./converge.ts')).convergeCommand));
  return root;
}
