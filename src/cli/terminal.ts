import { fstatSync, writeFileSync } from 'node:fs';
import { isatty } from 'node:tty';
import { causeOf } from '../io/text.ts';

const STANDARD_OUTPUT = 1;

/** Control characters in a user's text must not steer the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, '\ufffd');
}

/** Says something on standard error, which is no part of the result. */
export function note(...lines: readonly string[]): void {
  // On a terminal, a progress bar may hold the line.
  if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');
  process.stderr.write(`${printable(lines.join('\n'))}\n`);
}

let isOutputLost = false;

/** The command goes on, since it may have files to write, but it cannot end well. */
function loseOutput(error: unknown): void {
  // A reader such as `head` may leave early, and that is no fault.
  if (isOutputLost || (error as NodeJS.ErrnoException).code === 'EPIPE') return;
  isOutputLost = true;
  note(`error: standard output cannot be written: ${causeOf(error)}`);
  process.once('exit', () => {
    process.exitCode ||= 1;
  });
}

/** Node's own stream takes a write to a file for whole when the disk had room for a part of it. */
export function writeOut(text: string): void {
  try {
    const status = fstatSync(STANDARD_OUTPUT);
    if (status.isFile() || (status.isCharacterDevice() && !isatty(STANDARD_OUTPUT))) {
      writeFileSync(STANDARD_OUTPUT, text);
      return;
    }
    process.stdout.off('error', loseOutput).on('error', loseOutput).write(text);
  } catch (error) {
    loseOutput(error);
  }
}

export function print(...lines: readonly string[]): void {
  writeOut(`${printable(lines.join('\n'))}\n`);
}

export function printJson(value: unknown): void {
  writeOut(`${JSON.stringify(value, null, 2)}\n`);
}

/** Rows as lines, with each column as wide as its widest cell. */
export function aligned(rows: readonly (readonly (string | number)[])[], indent = '  '): string[] {
  const widths = rows[0]?.map((_, column) => Math.max(...rows.map((row) => String(row[column]).length)));
  return rows.map((row) =>
    (indent + row.map((cell, column) => String(cell).padEnd(widths[column])).join('  ')).trimEnd(),
  );
}
