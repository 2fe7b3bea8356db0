import * as Plot from '@observablehq/plot';
import type { Load } from '../report-data.ts';
import { element, section } from './dom.ts';
import { COLOURS, draw, Figure, legend, tickLabel } from './figure.ts';

const total = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0);

export function loadSection({ tEnd, synchronous, workers }: Load): HTMLElement {
  const intervals = workers[0].committed.length;
  const soFar = (end: number): number =>
    total(workers.map(({ committed }) => total(committed.slice(0, end))));
  const points = Array.from({ length: intervals + 1 }, (_, end) => ({
    t: (end * tEnd) / intervals,
    done: soFar(end),
    fixed: end * synchronous,
  }));
  const saved = draw({
    x: { label: 'time t', tickFormat: tickLabel },
    y: { label: 'cell updates so far', grid: true, tickFormat: '~s' },
    marks: [
      Plot.line(points, { x: 't', y: 'done', stroke: COLOURS.blue, strokeWidth: 2 }),
      Plot.line(points, { x: 't', y: 'fixed', stroke: COLOURS.vermilion, strokeDasharray: '5 4' }),
      Plot.frame(),
      ...legend([
        ['━ this run', COLOURS.blue],
        ['╍ one global step', COLOURS.vermilion],
      ]),
    ],
  });
  const bars = workers.flatMap(({ committed, rolledBack }, worker) => [
    { worker, updates: total(committed), colour: COLOURS.blue },
    { worker, updates: total(rolledBack), colour: COLOURS.vermilion },
  ]);
  const everyNth = Math.ceil(workers.length / 16);
  const perWorker = draw({
    x: {
      label: 'worker',
      type: 'band',
      padding: 0.5 / workers.length + 0.1,
      ticks: [...workers.keys()].filter((worker) => worker % everyNth === 0),
    },
    y: { label: 'cell updates', grid: true, tickFormat: '~s', nice: true },
    marks: [
      Plot.barY(bars, { x: 'worker', y: 'updates', fill: 'colour' }),
      Plot.frame(),
      ...legend([
        ['▇ committed', COLOURS.blue],
        ['▇ rolled back', COLOURS.vermilion],
      ]),
    ],
  });
  const panels = element(
    'div',
    { className: 'panels' },
    new Figure('work').show(saved).node,
    new Figure('workers').show(perWorker).node,
  );
  return section(
    'load',
    'Work and load',
    'The gap between the two lines is the work that local timestepping saved.',
    panels,
  );
}
