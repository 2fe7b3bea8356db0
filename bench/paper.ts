import { readFileSync } from 'node:fs';
import type { Problem } from 'tvd-lts';
import { expectedSpeeds } from '../dist/impl/executors/planning/expected-speeds.js';
import { fixedStepOf } from '../dist/impl/executors/planning/fixed-step.js';
import { modelWork, type Work } from '../dist/impl/executors/planning/work-model.js';
import { sum } from '../dist/impl/executors/recording/recording.js';
import { type SetUp, setUp } from '../dist/impl/problem/set-up.js';
import type { Size } from './commands.ts';

export const PAPER_SIZE: Size = { cells: 500_000, submeshes: 288 };

export interface PaperCase {
  readonly preset: string;
  /** S^th, S^work and S^obs. */
  readonly speedups: readonly [number, number, number];
  /** Local timestepping, then MPI. */
  readonly seconds: readonly [number, number];
  /** In billions: local timestepping, MPI, and those rolled back. */
  readonly updates: readonly [number, number, number];
  /** The length of our run. A quarter of the wave's run already has every state of the shoreline. */
  readonly tEnd: number;
}

/** The two tables of Bremer, Bachan, Chan and Dawson, measured on 48 cores. */
// biome-ignore format: a table
export const PAPER_CASES: readonly PaperCase[] = [
  { preset: 'lake-at-rest', speedups: [1, 1, 0.77], seconds: [173.2, 133.2], updates: [252.5, 252.5, 0], tEnd: 2 },
  { preset: 'lake-at-rest-polynomial', speedups: [3.73, 3.72, 2.48], seconds: [192.6, 478.4], updates: [239.7, 892.2, 3.5], tEnd: 0.2 },
  { preset: 'carrier-greenspan', speedups: [2.02, 1.96, 1.37], seconds: [729.4, 995.7], updates: [856.2, 1674.5, 12], tEnd: Math.PI / 2 },
  { preset: 'carrier-greenspan-polynomial', speedups: [6.59, 5.63, 3.34], seconds: [3212.4, 10_732], updates: [3209.6, 18_070.1, 113.3], tEnd: Math.PI / 2 },
];

export const presetProblem = (preset: string): Problem =>
  JSON.parse(readFileSync(`examples/${preset}.json`, 'utf8'));

export function prepared(preset: string, { cells, submeshes, tEnd }: Size): SetUp {
  const problem = presetProblem(preset);
  return setUp({ ...problem, mesh: { ...problem.mesh, cells }, submeshes, tEnd: tEnd ?? problem.tEnd });
}

export interface Modelled {
  readonly work: Work;
  readonly updates: number;
  readonly synchronousUpdates: number;
  /** S^th. */
  readonly speedup: number;
}

export function modelled(preset: string, size: Size): Modelled {
  const setting = prepared(preset, size);
  const work = modelWork(setting.model, expectedSpeeds(setting, undefined), 2);
  const updates = sum(work.map(sum));
  const synchronousUpdates =
    size.cells * Math.ceil(setting.model.timeline.endTick / fixedStepOf(setting, undefined));
  return { work, updates, synchronousUpdates, speedup: synchronousUpdates / updates };
}
