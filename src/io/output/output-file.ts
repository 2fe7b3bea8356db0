import { realpathSync, type Stats, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, extname } from 'node:path';
import { RunError, refuse } from '../../spec/errors.ts';
import { causeOf, readLines } from '../text.ts';
import { OutputFolder, writeWhole } from './output-folder.ts';

/** How a file of each kind is named, and how the program's own begin. */
const KINDS = {
  report: { endings: ['.html', '.htm'], opening: /^<!doctype html>/i },
  plot: { endings: ['.svg'], opening: /^<svg [^>]*class="tvd-lts"/ },
  counterexample: { endings: [], opening: /^\{ "format": "tvd-lts\/counterexample"/ },
} as const;

function statusOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

function openingOf(path: string): string {
  try {
    const [first] = readLines(path, Infinity);
    return first.text;
  } catch {
    return '';
  }
}

/** Refuses a path that is one of the inputs, under any of its names. */
export function spareInputs(path: string, inputs: readonly unknown[], advice: string): void {
  const identityOf = (file: unknown): string | undefined => {
    if (typeof file !== 'string' || !statusOf(file)?.isFile()) return undefined;
    const { dev, ino } = statSync(file, { bigint: true });
    return ino > 0 ? `${dev} ${ino}` : realpathSync(file);
  };
  const target = identityOf(path);
  if (target !== undefined && inputs.some((input) => identityOf(input) === target))
    refuse(path, `is an input of this command, and would be overwritten; ${advice}`);
}

/**
 * Makes sure, before the work starts, that its result can be written to `path` and will destroy nothing there.
 * Gives the function that writes it. Those of `inputs` that are no paths are ignored.
 */
export function reserveFile(
  path: string,
  kind: keyof typeof KINDS,
  inputs: readonly unknown[],
): (text: string) => void {
  spareInputs(path, inputs, `give the ${kind} a name of its own`);
  const status = statusOf(path);
  // A device or a pipe is written to; a rename would take its place.
  if (status && !status.isFile() && !status.isDirectory()) {
    return (text) => {
      try {
        writeFileSync(path, text);
      } catch (error) {
        throw new RunError(`${path}: cannot be written: ${causeOf(error)}`);
      }
    };
  }
  // This also spares what is read on the way, such as a problem's tables and a scheme's imports.
  const { endings, opening } = KINDS[kind];
  const isNamedSo = endings.some((ending) => ending === extname(path).toLowerCase());
  if (status?.isFile() && status.size > 0 && !isNamedSo && !opening.test(openingOf(path)))
    refuse(path, `is not a ${kind}, and would be overwritten; choose another name, or remove it`);

  const target = status ? realpathSync(path) : path;
  const trial = new OutputFolder(dirname(target), [basename(target)]);
  try {
    trial.open(basename(target));
  } finally {
    trial.discard();
  }
  return (text) => writeWhole(target, text);
}
