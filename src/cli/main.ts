#!/usr/bin/env node
import { CommanderError } from 'commander';
import { complaintOf } from './complaint.ts';
import { program } from './program.ts';
import { note } from './terminal.ts';

function statusOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  const { status, lines } = complaintOf(error);
  note(...lines);
  return status;
}

// A log that cannot be written is no reason to give up the work.
process.stderr.on('error', () => undefined);
await program()
  .parseAsync()
  .catch((error) => {
    process.exitCode = statusOf(error);
  });
