import { expect, test } from 'vitest';
import { referenceEngine } from '../../src/impl/cells/engine.ts';
import { setUp } from '../../src/impl/problem/set-up.ts';
import { update } from '../../src/index.ts';
import { burgers } from '../support/problems.ts';

test.each([
  [true, ['push', 'push']],
  [false, ['push', 'push', 'update']],
])('with waiting %s, a submesh that forces a neighbour schedules %j', (waiting, kinds) => {
  const problem = burgers({ initial: { u: 1 }, dtMin: 0.5 / 64, optimisations: { waiting } });
  const { helpers, protocol } = referenceEngine(setUp(problem).model);
  const start = protocol.start(1);
  const overtaken = { ...start, left: { ...start.left, tPrev: 1, meanFlux: [0.5, 0] } };
  const { submesh, scheduled } = update(helpers, 2, overtaken, true);
  expect(scheduled[0].force).toBe(true);
  expect(submesh.tNext).toBeGreaterThan(2);
  expect(scheduled.map(({ kind }) => kind)).toEqual(kinds);
});
