import { existsSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import { attempt, type Checked, faultAt } from '../spec/checked.ts';
import { usualName } from '../spec/names.ts';
import { parseJson } from './json.ts';
import { presetFile, presetNames } from './presets.ts';
import { readText } from './text.ts';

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
  if (preset !== undefined) return E.right(presetFile(preset));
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
