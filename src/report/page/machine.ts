import * as Plot from '@observablehq/plot';
import { ACCEPTING, EDGES, type StateName } from '../../fsm/table.ts';
import { COLOURS, type Drawing, draw } from './figure.ts';

// biome-ignore format: a map of the picture
const PLACES: Readonly<Record<StateName, readonly [number, number]>> = {
  a: [0, 4.6], b: [0, 1.4],
  c: [1.2, 2.7], d: [1.4, 1.9], e: [1.4, 0.3], f: [1.2, -0.5],
  g: [3, 5], h: [3, 3.3], i: [3, 1.1],
  j: [4.3, 5], k: [4.3, 2.6],
};

/** The paper's state machine, with the edge just taken. */
export function machineDrawing(taken: string | null): Drawing {
  const arrows = (edges: readonly string[], stroke: string, strokeWidth: number): Plot.Markish => {
    const ends = edges.map((edge) => edge.split('>').flatMap((state) => PLACES[state as StateName]));
    return Plot.arrow(ends, {
      x1: '0',
      y1: '1',
      x2: '2',
      y2: '3',
      inset: 16,
      headLength: 14 / Math.sqrt(strokeWidth),
      stroke,
      strokeWidth,
    });
  };
  const states = Object.entries(PLACES).map(([name, [x, y]]) => ({ name, x, y }));
  const at = { x: 'x', y: 'y' } as const;
  return draw({
    width: 380,
    height: 300,
    marginLeft: 22,
    marginRight: 22,
    marginTop: 20,
    marginBottom: 20,
    x: { axis: null },
    y: { axis: null },
    marks: [
      arrows(Object.keys(EDGES), '#aaaaaa', 1),
      arrows(taken ? [taken] : [], COLOURS.vermilion, 2.5),
      Plot.dot(states, {
        ...at,
        r: 12,
        stroke: COLOURS.grey,
        fill: ({ name }) => (taken?.endsWith(name) ? '#f6d5bc' : 'white'),
      }),
      Plot.dot(
        states.filter(({ name }) => ACCEPTING.includes(name as StateName)),
        { ...at, r: 14.5, stroke: COLOURS.grey, strokeWidth: 1 },
      ),
      Plot.text(states, { ...at, text: 'name', fontSize: 14 }),
    ],
  });
}
