import type { Command } from 'commander';
import { JSON_FLAG, lazily } from './common.ts';

export function addProve(root: Command): void {
  root
    .command('prove')
    .description('search the protocol exhaustively, and prove the flux lemmas with Z3')
    .option('--deep', 'more submeshes and step limits, and more time for Z3 (some minutes)')
    .option('--variant <name>', 'search a faulty variant of the protocol, for its shortest counterexample')
    .option(...JSON_FLAG)
    .action(lazily(async () => (await import('../prove.ts')).proveCommand));
}
