import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { builtFile } from '../spec/built-files.ts';
import { refuse } from '../spec/errors.ts';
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
export function readProblemFile(name: string): ProblemFile {
  const isFile = existsSync(name) && !statSync(name).isDirectory();
  const isPreset = !isFile && presetNames().includes(name);
  if (!isPreset && !existsSync(name))
    refuse(name, `no such file or preset (presets: ${presetNames().join(', ')})`);
  const file = isPreset ? join(EXAMPLES, `${name}.json`) : name;
  return { content: parseJson(readText(file), name), folder: dirname(file) };
}
