import { basename } from 'node:path';
import { type AuditOptions, judgeTrace, sourceOf } from '../api/audit/audit.ts';
import type { ClaimResult } from '../invariants/trace/tally.ts';
import { writeWhole } from '../io/output-folder.ts';
import { AuditReport, auditFacts } from '../report/audit-report.ts';
import { htmlOf } from '../report/html.ts';
import { detailOf } from '../report/wording.ts';
import { aligned, print, printJson } from './terminal.ts';

interface AuditFlags extends AuditOptions {
  readonly json?: boolean;
  readonly report?: string;
}

export async function auditCommand(file: string, flags: AuditFlags): Promise<boolean> {
  const source = await sourceOf(file, flags);
  const report =
    flags.report === undefined ? undefined : { path: flags.report, watcher: new AuditReport(source) };
  const result = judgeTrace(source, flags.tolerance ?? 0, report?.watcher);
  const { hypotheses, conclusions, ok } = result;
  if (flags.json) printJson(result);
  else {
    const rows = aligned(
      [...hypotheses, ...conclusions].map((claim: ClaimResult) => [
        claim.name,
        claim.verdict,
        detailOf(claim),
      ]),
    );
    const [first, second] = [rows.slice(0, hypotheses.length), rows.slice(hypotheses.length)];
    print(
      file,
      ...aligned(auditFacts(result)),
      'Hypotheses',
      ...first,
      'Conclusions',
      ...second,
      ok ? 'Every claim that applies holds.' : 'Failed.',
    );
  }
  if (report) writeWhole(report.path, htmlOf(report.watcher.data(`Audit of ${basename(file)}`, result)));
  return ok;
}
