import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { audit } from '../../src/index.ts';
import { folderWith } from '../support/files.ts';
import { verdictsOf } from '../support/problems.ts';

/** Written by `run --trace` at commit 0478039, one for each kind of end. */
const FOLDER = 'test/ends/release';

test.each(readdirSync(FOLDER))('%s passes audit under the rule that wrote it', async (name) => {
  const { ok, hypotheses } = await audit(`${FOLDER}/${name}`);
  expect([ok, verdictsOf(hypotheses)['update-rule']]).toEqual([true, 'holds']);
});

test.each(['water-outflow-wall', 'water-discharge', 'water-depth', 'water-both-exact'])(
  '%s does not pass as a trace of version 2',
  async (name) => {
    const text = readFileSync(`${FOLDER}/${name}.ndjson`, 'utf8').replace('"version":1', '"version":2');
    const { hypotheses } = await audit(folderWith().write('trace.ndjson', text));
    expect(verdictsOf(hypotheses)['update-rule']).toBe('violated');
  },
);
