import { readFileSync } from 'node:fs';
import { Command } from 'commander';
import { builtFile } from '../spec/built-files.ts';
import { addAudit } from './flags/audit.ts';
import { addCheck } from './flags/check.ts';
import { addConverge } from './flags/converge.ts';
import { addProve } from './flags/prove.ts';
import { addRun } from './flags/run.ts';
import { writeOut } from './terminal.ts';

export function program(): Command {
  const { version, description } = JSON.parse(readFileSync(builtFile('../package.json'), 'utf8'));
  const root = new Command('tvd-lts')
    .description(description)
    .version(version)
    .exitOverride()
    .configureOutput({ writeOut })
    .showHelpAfterError('(add --help for the options)')
    .addHelpText(
      'after',
      '\nExit status: 0 all is well; 1 a claim is violated or the run failed; 2 bad input or usage.',
    );
  for (const add of [addRun, addCheck, addProve, addAudit, addConverge]) add(root);
  return root;
}
