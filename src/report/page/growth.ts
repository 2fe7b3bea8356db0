import * as Plot from '@observablehq/plot';
import type { Growth } from '../audit/growth-data.ts';
import { rounded } from '../wording.ts';
import { element, section } from './dom.ts';
import { COLOURS, type Drawing, draw, Figure, legend, paddedRange, tickLabel } from './figure.ts';

function when({ curve, places, span }: Growth): Drawing {
  const [times, variation, bound] = [0, 1, 2].map((column) => curve.map((row) => row[column]));
  return draw({
    height: 320,
    x: { label: 'time t', domain: span, tickFormat: tickLabel },
    y: {
      label: 'total variation',
      domain: paddedRange([...variation, ...bound]),
      grid: true,
      tickFormat: tickLabel,
    },
    marks: [
      Plot.ruleX(new Set(places.map(([time]) => time)), { stroke: COLOURS.sand }),
      Plot.line(times, { x: times, y: bound, stroke: COLOURS.vermilion, strokeDasharray: '5 4' }),
      Plot.line(times, { x: times, y: variation, stroke: COLOURS.blue, strokeWidth: 2 }),
      Plot.frame(),
      ...legend([
        ['━ TV', COLOURS.blue],
        ['╍ bound', COLOURS.vermilion],
        ...(places.length > 0 ? [['┃ a rise', '#8c7a4d'] as const] : []),
      ]),
    ],
  });
}

function where({ places, domain, span }: Growth): Drawing {
  type Place = Growth['places'][number];
  return draw({
    height: 320,
    x: { label: 'position x', domain, tickFormat: tickLabel },
    y: { label: 'time t', domain: span, tickFormat: tickLabel },
    r: { range: [1.5, 6] },
    marks: [
      Plot.frame(),
      Plot.dot(places, {
        x: ([, x]: Place) => x,
        y: ([time]: Place) => time,
        r: ([, , , rise]: Place) => rise,
        fill: COLOURS.vermilion,
        fillOpacity: ([, , , , rank]: Place) => (rank === 0 ? 0.9 : 0.3),
        title: ([time, , cell, rise]: Place) =>
          `cell ${cell}, t = ${rounded(time, 6)}: TV rose by ${rounded(rise)}`,
      }),
    ],
  });
}

export function growthSection(growth: Growth): HTMLElement {
  const hasGrown = growth.places.length > 0;
  const figures = [
    new Figure('tv-when').show(when(growth)),
    ...(hasGrown ? [new Figure('tv-where').show(where(growth))] : []),
  ];
  const note = hasGrown
    ? 'A dot is an extremum that was made or heightened as TV rose; the darkest is the worst at its time. Its size shows the rise, and its cell shows on hovering.'
    : 'TV never rose by more than the precision of the data allows.';
  return section(
    'growth',
    'Where and when TV grew',
    note,
    element('div', { className: 'panels' }, ...figures.map(({ node }) => node)),
  );
}
