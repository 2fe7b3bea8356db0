import type { SchemeChoice } from '../../harness/campaign/scheme-choice.ts';
import type { ClaimResult } from '../../invariants/trace/tally.ts';
import { TraceChecker } from '../../invariants/trace/trace-checker.ts';
import { looksLikeTrace } from '../../io/trace-reader.ts';
import { refuse } from '../../spec/errors.ts';
import { submeshCount } from '../../spec/model.ts';
import type { Fields } from '../../spec/scheme.ts';
import type { ProblemSource } from '../load-problem.ts';
import { checkRanges } from '../options.ts';
import { PrintedDigits } from './printed-digits.ts';
import { foreignTrace, ownTrace, type TraceSource } from './sources.ts';

export interface AuditOptions {
  /** Needed for an events.csv. A trace.ndjson carries its own. */
  readonly problem?: ProblemSource;
  /** Needed if the trace was made by a scheme that is not built in. */
  readonly scheme?: SchemeChoice;
  /** The error of each printed number: absolute up to 1, and relative above. */
  readonly tolerance?: number;
}

export interface AuditResult {
  readonly ok: boolean;
  readonly format: TraceSource['format'];
  readonly cells: number;
  /** Lines of a trace.ndjson, or rows of an events.csv after t = 0. */
  readonly updates: number;
  /** The time up to which every cell was updated. */
  readonly reached: number;
  readonly tEnd: number;
  readonly tolerance: number;
  readonly hypotheses: readonly ClaimResult[];
  readonly conclusions: readonly ClaimResult[];
  /** If the failures look like rounding in the file, a tolerance that allows for it. */
  readonly suggestedTolerance: number | null;
}

/** Follows an audit, to draw it. */
export interface AuditWatcher {
  update(submesh: number, from: number, to: number): void;
  /** The values that hold up to, but not at, this timestamp. */
  holdUntil(timestamp: number, fields: Fields): void;
}

export async function sourceOf(file: string, options: AuditOptions): Promise<TraceSource> {
  checkRanges(options);
  const { problem, scheme, tolerance = 0 } = options;
  if (looksLikeTrace(file)) {
    return problem === undefined
      ? ownTrace(file, scheme)
      : refuse('problem', `${file} carries its own problem; leave this option out`);
  }
  if (problem === undefined)
    refuse(file, 'is not a trace.ndjson. For a table of t,cell,u name its problem too, with --problem');
  return foreignTrace(file, problem, scheme, tolerance);
}

export function judgeTrace(source: TraceSource, tolerance: number, watcher?: AuditWatcher): AuditResult {
  const { format, model, clock } = source;
  const checker = new TraceChecker(model, clock, tolerance);
  const [valueDigits, timeDigits] = [new PrintedDigits(), new PrintedDigits()];
  const last = new Float64Array(submeshCount(model));
  let [now, updates] = [0, 0];
  for (const { tick, submesh, fields } of source.updates) {
    if (tick > now) {
      if (now > 0) checker.close(now);
      watcher?.holdUntil(tick, checker.fields);
      if (!clock.exact) timeDigits.note(tick);
      now = tick;
    }
    checker.stage(model.starts[submesh], fields);
    valueDigits.note(fields[0][0]);
    watcher?.update(submesh, last[submesh], tick);
    last[submesh] = tick;
    updates++;
  }
  checker.close(now);
  watcher?.holdUntil(Infinity, checker.fields);

  const results = checker.results();
  const failed = results.filter(({ verdict }) => verdict === 'violated');
  // Times that drifted apart break the ordering, and whatever is measured from it, by any amount.
  const needed =
    source.drift() > 0
      ? 100 * source.drift()
      : Math.max(0, ...failed.map(({ toleranceNeeded }) => toleranceNeeded));
  const plausible = Math.max(valueDigits.plausibleTolerance(2), timeDigits.plausibleTolerance(4));
  const isRounding = failed.length > 0 && needed > 0 && needed <= plausible;
  return {
    ok: failed.length === 0,
    format,
    cells: model.dx.length,
    updates,
    reached: clock.seconds(last.reduce((least, tick) => Math.min(least, tick))),
    tEnd: model.timeline.tEnd,
    tolerance,
    hypotheses: results.filter(({ kind }) => kind === 'hypothesis'),
    conclusions: results.filter(({ kind }) => kind === 'conclusion'),
    suggestedTolerance: isRounding ? Number(`1e${Math.ceil(Math.log10(needed))}`) : null,
  };
}

/** Judges a trace.ndjson or an events.csv against the paper's theorems, without running the solver. */
export async function audit(file: string, options: AuditOptions = {}): Promise<AuditResult> {
  return judgeTrace(await sourceOf(file, options), options.tolerance ?? 0);
}
