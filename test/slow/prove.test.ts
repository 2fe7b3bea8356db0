import { expect, test } from 'vitest';
import { EDGES } from '../../src/fsm/table.ts';
import { folderWith } from '../support/files.ts';

test('prove establishes every claim of the search, and every lemma', async () => {
  const { status, stdout } = await folderWith().cli('prove --json');
  const { claims, searches, edges, lemmas } = JSON.parse(stdout);
  expect(status).toBe(0);
  expect(claims.map(({ verdict }) => verdict)).toEqual(Array(7).fill('holds within the bounds'));
  expect(edges).toEqual(Object.keys(EDGES).sort());
  expect([searches.length, searches.reduce((total, { states }) => total + states, 0)]).toEqual([
    112, 4_441_653,
  ]);
  expect(lemmas.map(({ verdict }) => verdict)).toEqual(Array(93).fill('proved'));
});
