import { RunError } from '../spec/errors.ts';

/** Control characters in a user's text must not steer the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, '\ufffd');
}

export function print(...lines: readonly string[]): void {
  process.stdout.write(`${printable(lines.join('\n'))}\n`);
}

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value, null, 2)}\n`);
}

/** Rows as lines, with each column as wide as its widest cell. */
export function aligned(rows: readonly (readonly (string | number)[])[], indent = '  '): string[] {
  const widths = rows[0]?.map((_, column) => Math.max(...rows.map((row) => String(row[column]).length)));
  return rows.map((row) =>
    (indent + row.map((cell, column) => String(cell).padEnd(widths[column])).join('  ')).trimEnd(),
  );
}

export class Interruption extends RunError {
  /** The shell's convention: 128 and the number of the signal. */
  readonly status: number;

  constructor(signal: 'SIGINT' | 'SIGTERM') {
    super('interrupted; earlier results are untouched');
    this.status = signal === 'SIGINT' ? 130 : 143;
  }
}

/** Turns the first Ctrl-C into an abort, so that the task can tidy up. A second one ends the process. */
export async function interruptibly<Result>(task: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
  const controller = new AbortController();
  const abort = (signal: 'SIGINT' | 'SIGTERM'): void => controller.abort(new Interruption(signal));
  process.once('SIGINT', abort).once('SIGTERM', abort);
  try {
    return await task(controller.signal);
  } finally {
    process.off('SIGINT', abort).off('SIGTERM', abort);
  }
}
