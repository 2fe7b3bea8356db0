import { sum } from '../recording/recording.ts';
import { improveByProgramme } from './balance-programme.ts';
import type { Work } from './work-model.ts';

/** Submeshes move between workers in runs, since every cut between two workers costs messages and waiting. */
const [RUNS_PER_WORKER, SHORTEST_RUN] = [8, 3];
/** What a cut costs, as a share of the work of the mean submesh; measured on Carrier-Greenspan with two workers. */
const COST_OF_CUT = 0.5;
/** The programme gets this share of the time that a perfect answer could save, within these limits. */
const [SHARE_OF_GAIN, LEAST_SECONDS, MOST_SECONDS] = [0.25, 0.5, 30];

export interface Assignment {
  /** The worker of each submesh. */
  readonly owners: readonly number[];
  readonly method: 'contiguous' | 'greedy' | 'mixed-integer programme';
  /** The paper's estimate of the run time, over what perfect balance would give. */
  readonly expectedImbalance?: number;
}

/** The paper's T: the sum over time of the busiest worker's work. */
export function makespan(work: Work, owners: readonly number[], workers: number): number {
  const loads = Array.from({ length: workers }, () => new Float64Array(work[0].length));
  owners.forEach((owner, id) => {
    for (let interval = 0; interval < work[id].length; interval++)
      loads[owner][interval] += work[id][interval];
  });
  return sum(loads[0].map((_, interval) => Math.max(...loads.map((load) => load[interval]))));
}

/** Cuts the submeshes into `parts` consecutive runs of about equal total work, none empty. */
export function contiguous(totals: readonly number[], parts: number): number[] {
  const share = sum(totals) / parts;
  let [part, passed] = [0, 0];
  return totals.map((total, id) => {
    const mustMoveOn = totals.length - id <= parts - 1 - part;
    if (id > 0 && part < parts - 1 && (mustMoveOn || passed + total / 2 > share * (part + 1))) part++;
    passed += total;
    return part;
  });
}

/** Heaviest run first, each to the worker where it lengthens the run least. */
export function greedy(runs: Work, workers: number): number[] {
  const loads = Array.from({ length: workers }, () => new Float64Array(runs[0].length));
  const peak = new Float64Array(runs[0].length);
  const owners = runs.map(() => 0);
  for (const [index, run] of [...runs.entries()].sort(([, a], [, b]) => sum(b) - sum(a))) {
    // Among workers that leave the peak alone, the one with least to do at the same times is best.
    const costs = loads.map((load) => [
      run.reduce((total, work, at) => total + Math.max(peak[at], load[at] + work), 0),
      run.reduce((total, work, at) => total + work * load[at], 0),
    ]);
    const owner = [...costs.keys()].sort((a, b) => costs[a][0] - costs[b][0] || costs[a][1] - costs[b][1])[0];
    owners[index] = owner;
    run.forEach((work, at) => {
      loads[owner][at] += work;
      peak[at] = Math.max(peak[at], loads[owner][at]);
    });
  }
  return owners;
}

/** Assigns submeshes to at most `available` workers. `secondsPerUpdate` tells whether the programme can pay. */
export async function assign(work: Work, available: number, secondsPerUpdate: number): Promise<Assignment> {
  const workers = Math.min(available, work.length);
  const totals = work.map(sum);
  const perfect = sum(totals) / workers;
  const runOf = contiguous(
    totals,
    Math.max(workers, Math.min(Math.floor(work.length / SHORTEST_RUN), RUNS_PER_WORKER * workers)),
  );
  const runs = Array.from({ length: runOf[runOf.length - 1] + 1 }, () => new Float64Array(work[0].length));
  work.forEach((intervals, id) => {
    for (let at = 0; at < intervals.length; at++) runs[runOf[id]][at] += intervals[at];
  });
  const judged = (owners: readonly number[], method: Assignment['method']): Required<Assignment> => ({
    owners,
    method,
    expectedImbalance: makespan(work, owners, workers) / perfect,
  });

  const plain = judged(contiguous(totals, workers), 'contiguous');
  const start = greedy(runs, workers);
  let scattered = judged(
    runOf.map((run) => start[run]),
    'greedy',
  );
  const costOf = ({ owners, expectedImbalance }: Required<Assignment>): number => {
    const cuts = owners.filter((owner, id) => id > 0 && owner !== owners[id - 1]).length;
    return expectedImbalance * (1 + (COST_OF_CUT * (cuts - workers + 1)) / work.length);
  };
  const best = Math.min(plain.expectedImbalance, scattered.expectedImbalance);
  const seconds = Math.min(MOST_SECONDS, SHARE_OF_GAIN * (best - 1) * perfect * secondsPerUpdate);
  const solution = seconds >= LEAST_SECONDS && (await improveByProgramme(runs, workers, start, seconds));
  if (solution) {
    const improved = judged(
      runOf.map((run) => solution[run]),
      'mixed-integer programme',
    );
    if (costOf(improved) <= costOf(scattered)) scattered = improved;
  }
  return costOf(scattered) < costOf(plain) ? scattered : plain;
}
