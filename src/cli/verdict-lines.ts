import type { VerdictRow } from '../report/report-data.ts';
import { aligned } from './terminal.ts';

/** A line for each claim that applies, and one for all that do not. */
export function verdictLines(rows: readonly Omit<VerdictRow, 'kind'>[]): string[] {
  const skipped = rows.filter(({ verdict }) => verdict === 'not applicable');
  const judged = rows.filter((row) => !skipped.includes(row));
  return [
    ...aligned(judged.map(({ name, verdict, detail }) => [name, verdict, detail])),
    ...(skipped.length > 0 ? [`  not applicable: ${skipped.map(({ name }) => name).join(', ')}`] : []),
  ];
}
