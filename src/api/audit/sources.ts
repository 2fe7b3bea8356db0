import { dirname } from 'node:path';
import type { SchemeChoice } from '../../harness/campaign/scheme-choice.ts';
import type { SetUp } from '../../impl/problem/set-up.ts';
import { timelineOf } from '../../impl/problem/timeline.ts';
import { ε } from '../../invariants/rounding.ts';
import { printScale } from '../../invariants/trace/tally.ts';
import { REAL_TIME, tickClock } from '../../invariants/trace/trace-checker.ts';
import type { Clock } from '../../invariants/trace/trace-state.ts';
import { readCellUpdates } from '../../io/events-table.ts';
import { type ReadUpdate, readTraceHeader, readTraceUpdates } from '../../io/trace-reader.ts';
import { within } from '../../spec/checked.ts';
import { refuse } from '../../spec/errors.ts';
import type { Model } from '../../spec/model.ts';
import { fieldNames } from '../../spec/scheme.ts';
import { decodedProblem, loadProblem, type ProblemSource } from '../load-problem.ts';

/** Sums of steps that should meet can drift apart by about this share, and no real step is so short. */
const WIDEST_DRIFT = 1e-9;
/** Rows at t = 0 that are further than this from the problem's data belong to another problem. */
const INITIAL_MISMATCH = 1e-2;

/** A trace in either format. The `tick` of an update is a timestamp of the clock. */
export interface TraceSource {
  readonly format: 'trace' | 'events';
  readonly prepared: SetUp;
  /** For events.csv, each cell is a submesh of its own. */
  readonly model: Model;
  readonly clock: Clock;
  readonly updates: Iterable<ReadUpdate>;
  /** The largest relative gap between two times that were kept apart though they look like one. */
  drift(): number;
}

export async function ownTrace(file: string, scheme: SchemeChoice | undefined): Promise<TraceSource> {
  const place = `${file}, line 1: problem`;
  const header = readTraceHeader(file);
  const { problem, setUp } = await decodedProblem(header.problem, dirname(file), place, { scheme });
  if (problem.dtMin === undefined) refuse(`${place}: dtMin`, 'missing; ticks mean nothing without it');
  if (typeof problem.submeshes !== 'object')
    refuse(`${place}: submeshes`, 'expected the list of their sizes');
  // A tick above the paper's bound is for the audit to judge, not a reason to refuse the file.
  const prepared = setUp({ ...problem, dtMin: undefined }, header.version);
  const timeline = within(place, () =>
    timelineOf(problem, { bound: undefined, longestStep: prepared.longestStep }),
  );
  const model = { ...prepared.model, timeline };
  return {
    format: 'trace',
    prepared,
    model,
    clock: tickClock(model),
    updates: readTraceUpdates(file, model),
    drift: () => 0,
  };
}

export async function foreignTrace(
  file: string,
  source: ProblemSource,
  scheme: SchemeChoice | undefined,
  tolerance: number,
): Promise<TraceSource> {
  const { problem, setUp } = await loadProblem(source, { scheme, submeshes: 1 });
  const prepared = setUp({ ...problem, dtMin: undefined, frames: undefined });
  const model = { ...prepared.model, starts: [...prepared.model.nodes.keys()] };
  const sameTime = Math.max(2 * ε, Math.min(tolerance, WIDEST_DRIFT));
  let drift = 0;

  function* updates(): Generator<ReadUpdate> {
    const last = new Float64Array(model.dx.length);
    let now = 0;
    for (const { time, cell, state, line } of readCellUpdates(file, model)) {
      if (time === 0) {
        const field = state.findIndex(
          (value, index) =>
            Math.abs(value - model.initial[index][cell]) >
            Math.max(tolerance, INITIAL_MISMATCH) * printScale(value),
        );
        if (field < 0) continue;
        const name = fieldNames(model.scheme)[field];
        refuse(
          `${file}, line ${line}`,
          `${name} of cell ${cell} starts at ${state[field]}, but at ${model.initial[field][cell]} in the problem`,
        );
      }
      const gap = (time - now) / time;
      if (gap > sameTime && gap <= WIDEST_DRIFT) drift = Math.max(drift, gap);
      if (gap > sameTime || last[cell] === now) now = time;
      last[cell] = now;
      yield { tick: now, submesh: cell, fields: state.map((value) => [value]) };
    }
    if (now === 0) refuse(file, 'has no update after t = 0');
  }
  return { format: 'events', prepared, model, clock: REAL_TIME, updates: updates(), drift: () => drift };
}
