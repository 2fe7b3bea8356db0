import * as Plot from '@observablehq/plot';
import { button, element } from './dom.ts';

/** Okabe and Ito's colours, which stay distinct under the common kinds of colour blindness. */
export const COLOURS = {
  blue: '#0072b2',
  vermilion: '#d55e00',
  green: '#009e73',
  sand: '#d9c9a3',
  grey: '#555555',
} as const;

export const WIDE = 920;
export const HALF = 450;

export type Drawing = SVGSVGElement & Plot.Plot;

export function draw(options: Plot.PlotOptions): Drawing {
  const style = {
    fontFamily: 'Helvetica, Arial, sans-serif',
    fontSize: '12px',
    background: 'white',
    color: 'black',
  };
  const axis = (scale: Plot.ScaleOptions | undefined): Plot.ScaleOptions => ({
    labelAnchor: 'center',
    labelArrow: 'none',
    ...scale,
  });
  const frame = {
    width: HALF,
    height: 260,
    marginLeft: 72,
    marginRight: 26,
    marginTop: 30,
    marginBottom: 40,
    style,
  };
  return Plot.plot({ ...frame, ...options, x: axis(options.x), y: axis(options.y) }) as Drawing;
}

/** Drawn as marks in the top margin, so that an exported figure keeps its legend. */
export function legend(entries: readonly (readonly [label: string, colour: string])[]): Plot.Markish[] {
  let dx = 0;
  return entries.map(([label, fill]) => {
    const mark = Plot.text([label], { frameAnchor: 'top-left', dx, dy: -20, fill });
    dx += 16 + 6.3 * label.length;
    return mark;
  });
}

/** A range for an axis, with room around it, that does not blow rounding error up into a picture. */
export function paddedRange(values: readonly number[]): [number, number] {
  const finite = values.filter(Number.isFinite);
  const lo = finite.reduce((least, value) => Math.min(least, value), Infinity);
  const hi = finite.reduce((most, value) => Math.max(most, value), -Infinity);
  const room = Math.max(0.06 * (hi - lo), 1e-3 * Math.max(-lo, hi)) || 1e-3;
  return [lo - room, hi + room];
}

export const tickLabel = (value: number): string => {
  const isPlain = value === 0 || (Math.abs(value) >= 1e-3 && Math.abs(value) < 1e5);
  const digits = Number(value.toPrecision(6));
  return (isPlain ? String(digits) : digits.toExponential()).replace(/^-/, '−');
};

/** A place for a drawing that can be redrawn, and saved as it stands. */
export class Figure {
  readonly node: HTMLElement;
  private readonly canvas = element('div');

  constructor(name: string, ...controls: readonly Node[]) {
    const save = button('Save SVG', () => {
      const source = new XMLSerializer().serializeToString(this.canvas.firstChild as Node);
      const href = URL.createObjectURL(new Blob([source], { type: 'image/svg+xml' }));
      element('a', { href, download: `${name.replace(/\W+/g, '-')}.svg` }).click();
    });
    this.node = element('figure', {}, this.canvas, element('figcaption', {}, save, ...controls));
  }

  show(drawing: Drawing): this {
    this.canvas.replaceChildren(drawing);
    return this;
  }
}
