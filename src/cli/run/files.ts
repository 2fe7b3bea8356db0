/** Every file that `run` may write into its folder. */
export const RUN_FILES: readonly string[] = [
  'solution.csv',
  'summary.json',
  'report.html',
  'trace.ndjson',
  'frames.csv',
  'gauges.csv',
  'failure.html',
];
