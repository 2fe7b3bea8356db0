/** One thing wrong with an input, and where: a key, a line or a flag. */
export interface Fault {
  readonly at: string;
  readonly message: string;
}

/** The input cannot be used. The command line exits with status 2. */
export class InputError extends Error {
  override readonly name = 'InputError';
  readonly faults: readonly Fault[];

  constructor(faults: readonly Fault[]) {
    super(faults.map(({ at, message }) => (at ? `${at}: ${message}` : message)).join('\n'));
    this.faults = faults;
  }
}

/** A valid problem could not be run to its end. The command line exits with status 1. */
export class RunError extends Error {
  override readonly name = 'RunError';
}

export function refuse(at: string, message: string): never {
  throw new InputError([{ at, message }]);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
