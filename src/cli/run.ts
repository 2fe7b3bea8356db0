import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import { execute, type RunObservers } from '../api/execute.ts';
import { loadProblem, type Overrides } from '../api/load-problem.ts';
import { type ExecutorOptions, type Plan, planOf } from '../api/plan.ts';
import { type Summary, summaryOf } from '../api/summary.ts';
import { keepTransitionsYoung } from '../impl/executors/common/collector.ts';
import type { TableUse } from '../io/field-table.ts';
import { gaugeTable } from '../io/gauge-table.ts';
import { OutputFolder, writeWhole } from '../io/output-folder.ts';
import { SolutionTable } from '../io/solution-table.ts';
import { traceHeader, traceLine } from '../io/trace-format.ts';
import { failureReport } from '../report/failure-report.ts';
import { GaugeCurves } from '../report/gauge-curves.ts';
import { htmlOf } from '../report/html.ts';
import { factsOf, runReport, storyOf, verdictsOf } from '../report/run-report.ts';
import { counted, rounded } from '../report/wording.ts';
import { RunError } from '../spec/errors.ts';
import { fieldNames } from '../spec/scheme.ts';
import { secondsAt } from '../spec/time.ts';
import { ViolationError } from '../spec/violation.ts';
import { withProgress } from './progress.ts';
import { aligned, interruptibly, print, printJson } from './terminal.ts';

interface RunFlags extends Overrides, ExecutorOptions {
  readonly out: string;
  readonly trace?: boolean;
  readonly json?: boolean;
}

function tableFact({ key, file, axis, x, column, rows, range, valueRange }: TableUse): string[] {
  const [along, values] = [range, valueRange].map(
    ([lo, hi]) => `from ${rounded(lo, 6)} to ${rounded(hi, 6)}`,
  );
  return [
    key,
    `${file}, ${counted(rows)} rows: ${axis} is column ${x}, ${along}; the value is column ${column}, ${values}`,
  ];
}

/** Opens the files that are written while the run goes on. */
function streamsOf(
  { prepared, loaded }: Plan,
  folder: OutputFolder,
  wantsTrace: boolean,
  curves: GaugeCurves,
): Pick<RunObservers, 'streamed' | 'onUpdate' | 'onReading'> {
  const { model, complete } = prepared;
  const names = fieldNames(model.scheme);
  const trace = wantsTrace ? folder.open('trace.ndjson') : undefined;
  const frames =
    loaded.problem.frames === undefined
      ? undefined
      : new SolutionTable(model, folder.open('frames.csv'), true);
  const writeReading =
    prepared.gauges.length > 0 ? gaugeTable(prepared, folder.open('gauges.csv')) : undefined;
  trace?.write(traceHeader(complete));
  return {
    streamed: trace ? 'all' : frames ? 'frames' : 'none',
    onReading(gauge, seconds, state) {
      writeReading?.(gauge, seconds, state);
      curves.add(gauge, seconds, state);
    },
    onUpdate(update) {
      const { tick, submesh, fields } = update;
      trace?.write(traceLine(update, names));
      if (tick % model.timeline.ticksPerFrame === 0)
        frames?.write(secondsAt(model.timeline, tick), model.starts[submesh], fields);
    },
  };
}

async function runInto(
  title: string,
  plan: Plan,
  flags: RunFlags,
  signal: AbortSignal,
): Promise<{ summary: Summary; written: string[] }> {
  const folder = new OutputFolder(flags.out);
  try {
    const [solution, summaryFile, report] = ['solution.csv', 'summary.json', 'report.html'].map((name) =>
      folder.open(name),
    );
    const curves = new GaugeCurves(plan.prepared);
    const streams = streamsOf(plan, folder, flags.trace === true, curves);
    const outcome = await withProgress(plan.executor, (onProgress) =>
      execute(plan, { ...streams, onProgress, signal }),
    );
    const summary = summaryOf(plan, outcome);
    new SolutionTable(plan.prepared.model, solution, false).write(summary.tEnd, 0, outcome.fields);
    summaryFile.write(`${JSON.stringify(summary, null, 2)}\n`);
    report.write(htmlOf(runReport(title, plan, outcome, summary, curves.panels())));
    return { summary, written: folder.publish() };
  } catch (error) {
    if (!(error instanceof ViolationError)) throw error;
    const path = join(flags.out, 'failure.html');
    writeWhole(
      path,
      htmlOf(failureReport(title, [], { violations: error.violations, story: storyOf(plan, 'ending') })),
    );
    throw new RunError(`${error.message}\nsee ${path}`);
  } finally {
    folder.discard();
  }
}

export async function runCommand(source: string, flags: RunFlags): Promise<boolean> {
  keepTransitionsYoung();
  const plan = await planOf(await loadProblem(source, flags), flags);
  const { summary, written } = await interruptibly((signal) =>
    runInto(basename(source), plan, flags, signal),
  );
  if (flags.json) {
    printJson(summary);
    return true;
  }
  const facts = factsOf(summary).map(([label, value], row) => [
    label,
    row === 0 && !flags.executor ? `${value} (chosen by size)` : value,
  ]);
  const verdicts = verdictsOf(summary).map(({ name, verdict, detail }) => [name, verdict, detail]);
  const stale = ['trace.ndjson', 'frames.csv', 'gauges.csv', 'failure.html'].filter(
    (name) => !written.includes(name) && existsSync(join(flags.out, name)),
  );
  print(
    source,
    ...aligned([...facts, ...[...plan.loaded.tables.values()].map(tableFact)]),
    ...(verdicts.length > 0 ? ['', ...aligned(verdicts)] : []),
    '',
    `Wrote ${written.join(', ')} in ${flags.out}`,
  );
  if (stale.length > 0) print(`Left there from an earlier run: ${stale.join(', ')}`);
  return true;
}
