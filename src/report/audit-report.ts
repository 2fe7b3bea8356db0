import type { AuditResult, AuditWatcher } from '../api/audit/audit.ts';
import type { TraceSource } from '../api/audit/sources.ts';
import { Recorder } from '../impl/executors/recording/recorder.ts';
import { blankRecording } from '../impl/executors/recording/recording.ts';
import { type Model, submeshCount, submeshView } from '../spec/model.ts';
import type { Fields } from '../spec/scheme.ts';
import type { ReportData } from './report-data.ts';
import { claimRows } from './run-report.ts';
import { samplesOf } from './samples-data.ts';
import { spaceTimeOf } from './space-time-data.ts';
import { counted, rounded } from './wording.ts';

/** Real times are drawn on a grid of this many ticks. */
const TICKS = 100 * 2 ** 32;

export function auditFacts({
  updates,
  cells,
  reached,
  tEnd,
  tolerance,
  suggestedTolerance,
}: AuditResult): ReportData['facts'] {
  const isShort = reached < tEnd * (1 - 1e-3);
  const facts: (readonly [string, string])[] = [
    ['Trace', `${counted(updates)} updates of ${counted(cells)} cells, to t = ${rounded(reached, 6)}`],
    [
      'Tolerance',
      tolerance > 0 ? `${tolerance} for each number in the file, besides rounding` : 'rounding error alone',
    ],
  ];
  if (isShort)
    facts.push([
      'Note',
      `some cells stop before tEnd = ${tEnd}; the file may be truncated, and only what it holds is judged`,
    ]);
  if (suggestedTolerance !== null)
    facts.push([
      'Note',
      `the failures look like rounding in the printed digits; try --tolerance ${suggestedTolerance}`,
    ]);
  return facts;
}

/** Records a trace as an audit reads it, the way a run records itself. */
export class AuditReport implements AuditWatcher {
  private readonly model: Model;
  private readonly recorder: Recorder;
  private readonly ticksPerUnit: number;
  private sampled = 0;

  constructor(private readonly source: TraceSource) {
    const { model, clock } = source;
    const { tEnd } = model.timeline;
    this.model = clock.exact
      ? model
      : { ...model, timeline: { tEnd, dtMin: tEnd / TICKS, endTick: TICKS, ticksPerFrame: TICKS } };
    this.ticksPerUnit = clock.exact ? 1 : TICKS / tEnd;
    this.recorder = new Recorder(this.model, blankRecording(this.model, 1, Infinity), 0);
  }

  update(submesh: number, from: number, to: number): void {
    this.recorder.committed(submesh, from * this.ticksPerUnit, to * this.ticksPerUnit, false);
  }

  holdUntil(timestamp: number, fields: Fields): void {
    const { sampleTicks } = this.recorder.recording;
    for (
      ;
      sampleTicks[this.sampled] < Math.max(1, Math.round(timestamp * this.ticksPerUnit));
      this.sampled++
    ) {
      for (let id = 0; id < submeshCount(this.model); id++)
        this.recorder.sample(this.sampled, id, submeshView(this.model, fields, id));
    }
  }

  data(title: string, result: AuditResult): ReportData {
    const { recording } = this.recorder;
    return {
      title,
      description: '',
      facts: auditFacts(result),
      verdicts: claimRows([...result.hypotheses, ...result.conclusions]),
      spaceTime: spaceTimeOf(this.model, recording, this.source.format === 'events' ? 'cell' : 'submesh'),
      samples: samplesOf(this.model, recording, this.source.prepared.exact),
    };
  }
}
