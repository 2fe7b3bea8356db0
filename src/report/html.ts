import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { builtFile } from '../spec/built-files.ts';
import type { ReportData } from './report-data.ts';

/** One file with everything in it. Users' text reaches it only as JSON, in which no `<` is left. */
export function htmlOf(data: ReportData): string {
  const [script, style] = ['page.js', 'page.css'].map((name) =>
    readFileSync(builtFile(`report/${name}`), 'utf8'),
  );
  const hash = createHash('sha256').update(script).digest('base64');
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'sha256-${hash}'; style-src 'unsafe-inline'; img-src data:">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>tvd-lts report</title>
<style>${style}</style>
</head>
<body>
<noscript>This report draws itself with JavaScript. Its figures are also in summary.json.</noscript>
<script type="application/json" id="data">${JSON.stringify(data).replaceAll('<', '\\u003c')}</script>
<script>${script}</script>
</body>
</html>
`;
}
