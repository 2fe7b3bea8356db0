import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';

export interface Point {
  readonly mesh: string;
  readonly solver: string;
  readonly seconds: number;
  readonly error: number;
}

const COLOURS = ['#6b7280', '#1d4ed8', '#c2410c'];

/** Error against time, a panel for each mesh, as the text of an SVG file. */
export function drawAccuracy(points: readonly Point[]): string {
  const channels = { x: 'seconds', y: 'error', fx: 'mesh', z: 'solver' } as const;
  const distinct = (key: 'mesh' | 'solver'): string[] => [...new Set(points.map((point) => point[key]))];
  const estimated = points.filter(({ solver }) => solver.includes('estimate'));
  const measured = points.filter((point) => !estimated.includes(point));
  const label = { ...channels, text: 'solver', fill: 'solver', fontWeight: 600 } as const;
  const svg = Plot.plot({
    document: parseHTML('').document as unknown as Document,
    width: 820,
    height: 360,
    marginLeft: 64,
    marginBottom: 44,
    style: 'background: white; color: #111827; font-size: 12px',
    x: {
      type: 'log',
      label: 'Seconds of stepping, one core',
      grid: true,
      inset: 24,
      tickFormat: '~g',
      ticks: 4,
    },
    y: { type: 'log', label: 'L1 error in h', grid: true, inset: 22, tickFormat: '.0e', ticks: 5 },
    fx: { domain: distinct('mesh'), label: null, tickFormat: (mesh) => `Dam break, ${mesh} mesh` },
    color: { domain: distinct('solver'), range: COLOURS },
    marks: [
      Plot.frame({ stroke: '#d1d5db' }),
      Plot.line(measured, { ...channels, stroke: 'solver', marker: 'dot' }),
      Plot.line(estimated, { ...channels, stroke: 'solver', marker: 'dot', strokeDasharray: '5 4' }),
      Plot.text(measured, Plot.selectFirst({ ...label, textAnchor: 'start', dx: 8, dy: -8 })),
      Plot.text(estimated, Plot.selectLast({ ...label, textAnchor: 'end', dx: 16, dy: 16 })),
    ],
  });
  svg.setAttribute('xmlns', 'http://www.w3.org/2000/svg');
  return `${svg.outerHTML}\n`;
}
