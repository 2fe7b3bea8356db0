import { type CheckOptions, type CheckResult, check } from '../api/check.ts';
import { closest } from '../api/closest.ts';
import { mergeChecks } from '../api/merge-checks.ts';
import { EDGES, STATES } from '../fsm/table.ts';
import type { Counterexample } from '../harness/campaign/shrink.ts';
import { VARIANTS } from '../harness/variants/catalogue.ts';
import { reserveFile } from '../io/output-file.ts';
import { failureReport } from '../report/failure-report.ts';
import { htmlOf } from '../report/html.ts';
import { counted, rounded } from '../report/wording.ts';
import { describeViolation } from '../spec/violation.ts';
import { withProgress } from './progress.ts';
import { storyTable } from './story-table.ts';
import { aligned, note, print, printJson } from './terminal.ts';

const MOST_ROWS = 16;

interface CheckFlags extends CheckOptions {
  readonly json?: boolean;
  readonly listVariants?: boolean;
  readonly merge?: readonly string[];
  readonly closest?: string;
  readonly report?: string;
}

function counterexampleLines({ problem, order, story, violations }: Counterexample): string[] {
  if (story === null) return violations.map(describeViolation);
  return [
    `  problem: ${JSON.stringify(problem)}`,
    `  order:   [${order}]`,
    '',
    ...storyTable(story, MOST_ROWS),
  ];
}

function contractLines({ conformance, scheme }: CheckResult): string[] {
  if (conformance.length === 0) return [];
  const rows = aligned(conformance.map(({ name, verdict, promise }) => [name, verdict, promise]));
  const evidence = conformance.map((result) =>
    Object.entries(result.evidence ?? {}).map(([name, value]) => `      ${name} = ${value}`),
  );
  return [
    `The contract of ${scheme}, sampled`,
    ...rows.flatMap((row, index) => [row, ...evidence[index]]),
    '',
  ];
}

function campaignLines(result: CheckResult): string[] {
  const {
    runs,
    events,
    seed,
    shards,
    states,
    edges,
    missingEdges,
    counterexample,
    failedCase,
    cutShort,
    runsWithRiseOfTV,
  } = result;
  const parts = Number(shards[0].split('/')[1]);
  const scope =
    parts > 1
      ? `, shard ${shards.join(' ')}${shards.length < parts ? ` (${shards.length} of ${parts})` : ''}`
      : '';
  const headline = `${counted(runs)} random case${runs === 1 ? '' : 's'}, ${counted(events)} events, each checked (seed ${seed}${scope})`;
  if (counterexample)
    return [
      headline,
      `Case ${failedCase} failed. Shrunk:`,
      ...counterexampleLines(counterexample),
      '',
      `Replay: ${result.replay}`,
    ];

  const reached = `${states.length} of ${Object.keys(STATES).length} states, ${edges.length} of ${Object.keys(EDGES).length} edges reached`;
  const rows = [
    [
      'schemes',
      Object.entries(result.runsByScheme)
        .map(([name, count]) => `${name} ${counted(count)}`)
        .join(', '),
    ],
    ['LO, CFL, CR, CI, P', 'held after every event'],
    ['state machine', missingEdges.length > 0 ? `${reached}; missing ${missingEdges.join(' ')}` : reached],
    ['traces', 'kept every claim that their scheme makes, and came out the same in a second event order'],
  ];
  if (runsWithRiseOfTV > 0) {
    rows.push([
      'total variation',
      `stayed under TV(0), but rose between ticks in ${counted(runsWithRiseOfTV)} cases, by at most ${rounded(100 * result.largestRiseOfTV, 2)}% of it`,
    ]);
  }
  if (cutShort > 0) rows.push(['cut short', `${cutShort} cases ran too long to finish`]);
  return [headline, ...aligned(rows), result.ok ? 'No violation found.' : 'Failed: see above.'];
}

/** Makes sure of the report's file before the work, and gives what writes it afterwards. */
function reporter({
  report,
  scheme,
  merge = [],
}: CheckFlags): (found: Counterexample | null, replay: string | null) => void {
  const write = report === undefined ? undefined : reserveFile(report, 'report', [scheme, ...merge]);
  return (found, replay) => {
    if (write === undefined || found === null) return;
    write(htmlOf(failureReport('A counterexample', replay ? [['Replay', replay]] : [], found)));
    note(`Wrote ${report}`);
  };
}

async function closestCommand(claim: string, flags: CheckFlags): Promise<boolean> {
  const writeReport = reporter(flags);
  const result = await closest(claim, flags);
  const { runs, nearness, measure, problem, counterexample } = result;
  if (flags.json) printJson(result);
  else if (counterexample)
    print(`Case ${runs} of the search failed:`, ...counterexampleLines(counterexample));
  else
    print(
      `Closest to ${claim} in ${counted(runs)} cases: ${rounded(nearness, 6)} (${measure})`,
      JSON.stringify(problem),
    );
  writeReport(counterexample, null);
  return counterexample === null;
}

export async function checkCommand(flags: CheckFlags): Promise<boolean> {
  if (flags.listVariants) {
    if (flags.json) printJson(VARIANTS);
    else
      print(
        ...aligned(
          Object.entries(VARIANTS).map(([name, { caughtBy, summary }]) => [
            name,
            `${caughtBy[0]} (${caughtBy[1]})`,
            summary,
          ]),
          '',
        ),
      );
    return true;
  }
  if (flags.closest !== undefined) return closestCommand(flags.closest, flags);
  const writeReport = reporter(flags);
  const result = flags.merge
    ? mergeChecks(flags.merge)
    : await withProgress('check', (onProgress) => check({ ...flags, onProgress }));
  if (flags.json) printJson(result);
  else print(...contractLines(result), ...campaignLines(result));
  writeReport(result.counterexample, result.replay);
  return result.ok;
}
