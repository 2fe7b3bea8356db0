import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { builtFile } from '../spec/built-files.ts';

const EXAMPLES = fileURLToPath(builtFile('../examples'));

export function presetNames(): string[] {
  const files = readdirSync(EXAMPLES).filter((name) => name.endsWith('.json'));
  return files.map((name) => basename(name, '.json')).sort();
}

export const presetFile = (name: string): string => join(EXAMPLES, `${name}.json`);
