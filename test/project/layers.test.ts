import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';

const BELOW_HARNESS = ['spec', 'impl', 'invariants', 'fsm'];
const MAY_IMPORT = {
  spec: [],
  impl: ['spec'],
  invariants: ['spec'],
  fsm: ['spec'],
  io: ['spec', 'impl'],
  harness: BELOW_HARNESS,
  api: [...BELOW_HARNESS, 'harness', 'io'],
  report: [...BELOW_HARNESS, 'harness', 'api'],
  cli: [...BELOW_HARNESS, 'harness', 'io', 'api', 'report'],
  'index.ts': [...BELOW_HARNESS, 'harness', 'api'],
};

const layerOf = (file) => file.split('/')[0];

function wrongImports(file, text) {
  const targets = ts.preProcessFile(text).importedFiles.map(({ fileName }) => fileName);
  const allowed = [layerOf(file), ...MAY_IMPORT[layerOf(file)]];
  return targets.filter(
    (target) => target.startsWith('.') && !allowed.includes(layerOf(join(dirname(file), target))),
  );
}

test('imports run one way, so the checkers never see the implementation', () => {
  const files = readdirSync('src', { recursive: true }).filter((file) => file.endsWith('.ts'));
  expect(files.flatMap((file) => wrongImports(file, readFileSync(join('src', file), 'utf8')))).toEqual([]);
  expect(wrongImports('invariants/cr.ts', "import type { A } from '../impl/a.ts';")).toEqual([
    '../impl/a.ts',
  ]);
});

test('the library exports what docs/library.md lists, and no more', async () => {
  const listed = [...readFileSync('docs/library.md', 'utf8').matchAll(/^\| `(\w+)/gm)].map(
    ([, name]) => name,
  );
  expect(Object.keys(await import('../../src/index.ts')).sort()).toEqual(listed.sort());
});
