import { carrierGreenspan } from '../../numerics/exact/carrier-greenspan.ts';
import { describeCell } from '../fields.ts';
import { centreOf } from '../nodes.ts';
import { outOfScope, requireNoFriction, type Setting } from './scope.ts';

const SAMPLES = 64;
/** The highest point that the wave reaches. */
const RUN_UP = 0.25;

/** Carrier and Greenspan's wave is one solution, of one problem. */
export function requireBeach(setting: Setting): void {
  const { problem, nodes, z, initial, ends } = setting;
  requireNoFriction(setting);
  const size = (j: number): number => nodes[j + 1] - nodes[j];
  const off = z.findIndex((height, j) => Math.abs(height - centreOf(nodes, j)) > 1e-3 * size(j));
  if (off >= 0) outOfScope(setting, `needs the bed z = x, and z is ${z[off]} in ${describeCell(nodes, off)}`);

  const isDryLand = ({ cell, data }: Setting['ends'][number]): boolean => !data && nodes[cell + 1] >= RUN_UP;
  if (ends.length === 0 || !ends.every((end) => end.end === 'exact' || isDryLand(end)))
    outOfScope(setting, `needs "exact" at each end that its water reaches, which is up to x = ${RUN_UP}`);

  for (let i = 0; i <= SAMPLES && problem.initial !== 'exact'; i++) {
    const j = Math.round((i * (z.length - 1)) / SAMPLES);
    const state = carrierGreenspan(centreOf(nodes, j), 0);
    if (state.some((value, field) => Math.abs(value - initial[field][j]) > 1e-6 + size(j) / 4))
      outOfScope(setting, `needs "initial": "exact", and the data differ in ${describeCell(nodes, j)}`);
  }
}
