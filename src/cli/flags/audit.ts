import type { Command } from 'commander';
import { JSON_FLAG, lazily, number, SCHEME_FLAG } from './common.ts';

export function addAudit(root: Command): void {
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
    .action(lazily(async () => (await import('../audit.ts')).auditCommand));
}
