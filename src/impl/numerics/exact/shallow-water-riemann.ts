import type { State } from '../../../spec/scheme.ts';
import { bisect } from './bisect.ts';

interface Water {
  readonly h: number;
  readonly u: number;
}

const DRY: Water = { h: 0, u: 0 };
const waterOf = ([h, q]: State): Water => ({ h, u: h > 0 ? q / h : 0 });
const mirrored = ({ h, u }: Water): Water => ({ h, u: -u });

/** How much slower than the water ahead of a left-going wave the water at depth h behind it moves. */
function velocityDrop(g: number, ahead: Water, h: number): number {
  return h <= ahead.h
    ? 2 * (Math.sqrt(g * h) - Math.sqrt(g * ahead.h))
    : (h - ahead.h) * Math.sqrt((0.5 * g * (h + ahead.h)) / (h * ahead.h));
}

/** The water at x/t = ξ on either side of, or inside, the left-going wave. */
function acrossLeftWave(g: number, ahead: Water, middleDepth: number, xi: number): Water {
  const behind = { h: middleDepth, u: ahead.u - velocityDrop(g, ahead, middleDepth) };
  if (middleDepth > ahead.h) {
    const shock = (behind.h * behind.u - ahead.h * ahead.u) / (behind.h - ahead.h);
    return xi < shock ? ahead : behind;
  }
  const celerity = (ahead.u + 2 * Math.sqrt(g * ahead.h) - xi) / 3;
  if (celerity >= Math.sqrt(g * ahead.h)) return ahead;
  return celerity <= Math.sqrt(g * middleDepth) ? behind : { h: celerity ** 2 / g, u: xi + celerity };
}

/** The exact solution on a flat bed, with a dry side or an opening vacuum too. */
export function shallowWaterRiemann(g: number, leftState: State, rightState: State): (xi: number) => State {
  const left = waterOf(leftState);
  const right = mirrored(waterOf(rightState));
  const gap = (h: number): number => velocityDrop(g, left, h) + velocityDrop(g, right, h) - left.u - right.u;

  let middleDepth = 0;
  if (left.h > 0 && right.h > 0 && gap(0) < 0) {
    let deep = Math.max(left.h, right.h);
    while (gap(deep) < 0) deep *= 2;
    middleDepth = bisect(gap, 0, deep);
  }
  const contact = left.h > 0 ? left.u - velocityDrop(g, left, middleDepth) : -Infinity;

  return (xi) => {
    let water = DRY;
    if (xi < contact) water = acrossLeftWave(g, left, middleDepth, xi);
    else if (right.h > 0) water = mirrored(acrossLeftWave(g, right, middleDepth, -xi));
    return [water.h, water.h * water.u];
  };
}
