import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import { builtFile } from '../spec/built-files.ts';
import { attempt, type Checked, faultAt } from '../spec/checked.ts';
import { usualName } from '../spec/names.ts';
import { parseJson } from './json.ts';
import { readText } from './text.ts';

const EXAMPLES = fileURLToPath(builtFile('../examples'));

export function presetNames(): string[] {
  const files = readdirSync(EXAMPLES).filter((name) => name.endsWith('.json'));
  return files.map((name) => basename(name, '.json')).sort();
}

export interface ProblemFile {
  /** Not yet decoded. */
  readonly content: unknown;
  /** Where its tables are looked for. */
  readonly folder: string;
}

/** A file of that name comes before a preset. */
function located(name: string): Checked<string> {
  if (existsSync(name) && !statSync(name).isDirectory()) return E.right(name);
  const preset = usualName(name, presetNames());
  if (preset !== undefined) return E.right(join(EXAMPLES, `${preset}.json`));
  return existsSync(name)
    ? E.right(name)
    : faultAt(name, `no such file or preset (presets: ${presetNames().join(', ')})`);
}

export function readProblemFile(name: string): Checked<ProblemFile> {
  return pipe(
    located(name),
    E.flatMap((file) =>
      pipe(
        attempt(() => readText(file)),
        E.flatMap((text) => attempt(() => parseJson(text, name))),
        E.map((content) => ({ content, folder: dirname(file) })),
      ),
    ),
  );
}
