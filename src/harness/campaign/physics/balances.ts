import { bisect } from '../../../impl/numerics/exact/bisect.ts';
import { meanOver } from '../../../impl/numerics/formula/mean-over.ts';
import type { RuledEnd } from '../../../impl/problem/ends.ts';
import type { SetUp } from '../../../impl/problem/set-up.ts';
import type { Model } from '../../../spec/model.ts';
import type { Fields } from '../../../spec/scheme.ts';
import type { Finding } from '../../../spec/violation.ts';

/** The end of a run of shallow water, and the number of steps of its busiest submesh. */
export interface WaterRun extends Pick<SetUp, 'model' | 'ends'> {
  readonly g: number;
  readonly fields: Fields;
  readonly steps: number;
}

/** The values that break a property; undefined if it holds, or says nothing about this problem. */
export type Balance = (run: WaterRun) => Finding['values'] | undefined;

const PANELS = 64;
/** The accuracy of two integrals of a formula, each to 10⁻¹⁰ a piece. */
const QUADRATURE = 1e-8;
/** Roundings in the update of one cell. */
const ROUNDING = 16 * Number.EPSILON;

const total = ({ dx }: Model, density: (j: number) => number): number =>
  dx.reduce((sum, size, j) => sum + size * density(j), 0);
const largest = (values: Float64Array): number =>
  values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

const givesDischarge = ({ end }: RuledEnd): boolean => typeof end === 'object' && 'q' in end;
const isClosed = (end: RuledEnd): boolean =>
  end.end === 'wall' || (givesDischarge(end) && end.data?.ranges[1]?.every((q) => q === 0) === true);

const inwardOf = ({ side }: RuledEnd): number => (side === 'left' ? 1 : -1);

/** The integral of an end's inflow over the whole run, and so without regard to its steps. */
function asked(end: RuledEnd, tEnd: number): number {
  const { data } = end;
  if (data === undefined) return 0;
  const at = (seconds: number): number => inwardOf(end) * (data.at(seconds)[1] ?? 0);
  const cuts = Array.from({ length: PANELS + 1 }, (_, i) => (tEnd * i) / PANELS).concat(data.sampleTimes);
  return cuts
    .sort((a, b) => a - b)
    .reduce((sum, to, i) => (i > 0 ? sum + meanOver(at, cuts[i - 1], to) * (to - cuts[i - 1]) : 0), 0);
}

/** All that is sent in arrives. What is drawn out may fall short, but no more leaves than that. */
export const volumeDelivered: Balance = ({ model, ends, fields, steps }) => {
  if (ends.length === 0 || !ends.every((end) => end.end === 'wall' || givesDischarge(end))) return undefined;
  const { tEnd } = model.timeline;
  const [before, after] = [model.initial, fields].map(([h]) => total(model, (j) => h[j]));
  let [least, most, allowed] = [0, 0, ROUNDING * (steps + PANELS) * before];
  for (const end of ends) {
    const volumes = (end.data?.ranges[1] ?? [0]).map((q) => inwardOf(end) * q * tEnd);
    const net = asked(end, tEnd);
    least += net;
    most += Math.min(net + Math.max(0, -Math.min(...volumes)), Math.max(0, ...volumes));
    const error = ROUNDING * (steps + PANELS) + (end.data?.changes === 'sometimes' ? QUADRATURE : 0);
    allowed += error * Math.max(...volumes.map(Math.abs));
  }
  const gained = after - before;
  return gained >= least - allowed && gained <= most + allowed ? undefined : { gained, least, most };
};

/** The energy over that of a lake at rest at this level, if it has grown beyond this factor and rounding. */
function energyGrowth(run: WaterRun, level: number, factor: number): Finding['values'] | undefined {
  const { model, g, fields, steps } = run;
  const { z } = model;
  const [before, after] = [model.initial, fields].map(([h, q]) =>
    total(model, (j) => {
      const height = z[j] - level;
      const potential = height > 0 ? h[j] * (h[j] + 2 * height) : (h[j] + height) ** 2;
      return 0.5 * (g * potential + (h[j] > 0 ? q[j] * (q[j] / h[j]) : 0));
    }),
  );
  // The root of the energy is a norm, in which each step may move every cell by the rounding of its level.
  const blur = ROUNDING * (steps + 1) * (largest(z) + largest(model.initial[0]));
  const allowed = (Math.sqrt(factor * before) + blur * Math.sqrt(total(model, () => g))) ** 2;
  return after <= allowed ? undefined : { before, after, level };
}

/** The level at which the water would come to rest, if it could pass every crest. */
function restingLevel(model: Model): number {
  const { z, initial } = model;
  const volume = total(model, (j) => initial[0][j]);
  const reach = largest(z) + largest(initial[0]);
  return bisect((level) => total(model, (j) => Math.max(level - z[j], 0)) - volume, -reach, reach);
}

/** Only at first order: a reconstruction that is limited field by field can add energy where it is unresolved. */
export const energyInClosedBasin: Balance = (run) =>
  run.model.scheme.reach === 1 && run.ends.every(isClosed)
    ? energyGrowth(run, restingLevel(run.model), 1)
    : undefined;

/** A disturbance has left, or is still about; one that has doubled in height is being fed. */
const FED = 4;

/** A lake whose outflows start at rest at one level stays as near that level as it started, in energy. */
export const lakeKeepsLevel: Balance = (run) => {
  const { z, initial } = run.model;
  const open = run.ends.filter((end) => !isClosed(end));
  const levelAt = (j: number): number => initial[0][j] + z[j];
  const level = open.length > 0 ? levelAt(open[0].cell) : Number.NaN;
  const isCalm = (j: number): boolean =>
    initial[0][j] > 0 &&
    initial[1][j] === 0 &&
    Math.abs(levelAt(j) - level) <= Number.EPSILON * (initial[0][j] + Math.abs(z[j]));
  const isLake = open.every(
    ({ end, side, cell }) =>
      end === 'outflow' && isCalm(cell) && isCalm(side === 'left' ? cell + 1 : cell - 1),
  );
  return open.length > 0 && isLake ? energyGrowth(run, level, FED) : undefined;
};
