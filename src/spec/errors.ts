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

/** Runs every task, so that a user sees the faults of all of them at once. */
export function allOrFaults<const Results extends readonly unknown[]>(
  tasks: { readonly [Index in keyof Results]: () => Results[Index] },
): Results {
  const faults: Fault[] = [];
  const results = tasks.map((task) => {
    try {
      return task();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults.push(...error.faults);
      return undefined;
    }
  });
  if (faults.length > 0) throw new InputError(faults);
  return results as unknown as Results;
}

/** Puts a wider place, such as a file, in front of the places of a task's faults. */
export function within<Result>(place: string, task: () => Result): Result {
  try {
    return task();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      error.faults.map(({ at, message }) => ({ at: at ? `${place}: ${at}` : place, message })),
    );
  }
}
