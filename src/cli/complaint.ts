import { InputError, messageOf, RunError } from '../spec/errors.ts';

/** How a command ends that could not do its work. Unlike an error, it passes between threads as it is. */
export class Complaint {
  constructor(
    readonly status: number,
    readonly lines: readonly string[],
  ) {}
}

export function complaintOf(error: unknown): Complaint {
  if (error instanceof Complaint) return error;
  const label = error instanceof InputError || error instanceof RunError ? 'error' : 'unexpected error';
  const lines = messageOf(error).split('\n');
  return new Complaint(
    error instanceof InputError ? 2 : 1,
    lines.map((line) => `${label}: ${line}`),
  );
}
