#!/usr/bin/env node
import { CommanderError } from 'commander';
import { InputError, messageOf, RunError } from '../spec/errors.ts';
import { program } from './program.ts';
import { Interruption, printable } from './terminal.ts';

function statusOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  const isExpected = error instanceof InputError || error instanceof RunError;
  const lines = printable(messageOf(error)).split('\n');
  process.stderr.write(
    lines.map((line) => `${isExpected ? 'error' : 'unexpected error'}: ${line}\n`).join(''),
  );
  if (error instanceof Interruption) return error.status;
  return error instanceof InputError ? 2 : 1;
}

// A reader such as `head` may leave early, and that is no fault.
process.stdout.on('error', () => undefined);
await program()
  .parseAsync()
  .catch((error) => {
    process.exitCode = statusOf(error);
  });
