import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';

/** Each folder may import from those before it, and from no other. */
const WINGS = ['protocol', 'numerics', 'problem', 'executors'];
const EXECUTOR_FOLDERS = [
  'recording',
  'common',
  'sequential',
  'planning',
  'threads',
  'parallel',
  'synchronous',
];

const BELOW_HARNESS = ['spec', 'impl', 'invariants', 'fsm'];
const MAY_IMPORT = {
  spec: [],
  impl: ['spec'],
  invariants: ['spec'],
  fsm: ['spec'],
  io: ['spec', 'impl'],
  harness: BELOW_HARNESS,
  proof: [...BELOW_HARNESS, 'harness'],
  api: [...BELOW_HARNESS, 'harness', 'proof', 'io'],
  report: [...BELOW_HARNESS, 'harness', 'api'],
  cli: [...BELOW_HARNESS, 'harness', 'proof', 'io', 'api', 'report'],
  'index.ts': [...BELOW_HARNESS, 'harness', 'api'],
};

function mayImport(from, to) {
  const [[layer, wing, folder], [toLayer, toWing, toFolder]] = [from, to].map((file) => file.split('/'));
  if (layer !== toLayer) return MAY_IMPORT[layer].includes(toLayer);
  const follows = (order, own, other) => order.slice(0, order.indexOf(own) + 1).includes(other);
  if (layer !== 'impl') return true;
  if (wing !== 'executors' || toWing !== 'executors') return follows(WINGS, wing, toWing);
  return follows(EXECUTOR_FOLDERS, folder, toFolder);
}

function wrongImports(file, text) {
  const targets = ts.preProcessFile(text).importedFiles.map(({ fileName }) => fileName);
  return targets.filter((target) => target.startsWith('.') && !mayImport(file, join(dirname(file), target)));
}

test('imports run one way, between layers, between the wings of impl and among the executors', () => {
  const files = readdirSync('src', { recursive: true }).filter((file) => file.endsWith('.ts'));
  expect(files.flatMap((file) => wrongImports(file, readFileSync(join('src', file), 'utf8')))).toEqual([]);
  expect(readdirSync('src/impl').sort()).toEqual(WINGS.toSorted());
});

test.each([
  ['invariants/cr.ts', '../impl/protocol/helpers.ts'],
  ['harness/story.ts', '../proof/search/search.ts'],
  ['impl/protocol/helpers.ts', '../numerics/schemes/laws.ts'],
  ['impl/problem/set-up.ts', '../executors/common/execution.ts'],
  ['impl/executors/threads/job.ts', '../parallel/gvt.ts'],
])('%s may not import %s', (file, target) => {
  expect(wrongImports(file, `import type { A } from '${target}';`)).toEqual([target]);
});

test('the library exports what docs/library.md lists, and no more', async () => {
  const listed = [...readFileSync('docs/library.md', 'utf8').matchAll(/^\| `(\w+)/gm)].map(
    ([, name]) => name,
  );
  expect(Object.keys(await import('../../src/index.ts')).sort()).toEqual(listed.sort());
});
