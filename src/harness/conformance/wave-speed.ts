import type { SystemScheme } from '../../spec/scheme.ts';
import type { Probe } from './probe.ts';

type Matrix = readonly (readonly number[])[];

const SQUARINGS = 20;
const NUDGE = 1e-6;
/** Differences are accurate to about NUDGE, and an eigenvalue to the root of that where two coincide. */
const ACCURACY = 10 * Math.sqrt(NUDGE);

/** Gelfand's formula, ‖Aⁿ‖^(1/n), by repeated squaring. */
function spectralRadius(matrix: Matrix): number {
  let [power, logarithm] = [matrix, 0];
  for (let squaring = 0; squaring <= SQUARINGS; squaring++) {
    const norm = Math.max(...power.flat().map(Math.abs));
    if (norm === 0) return 0;
    logarithm += Math.log(norm) / 2 ** squaring;
    const unit = power.map((row) => row.map((entry) => entry / norm));
    power = unit.map((row) =>
      row.map((_, column) => row.reduce((sum, entry, k) => sum + entry * unit[k][column], 0)),
    );
  }
  return Math.exp(logarithm);
}

/** Compares the declared speed with the fastest wave of the scheme itself, found from its answer to gentle ramps. */
export function fastestWave(
  probe: Probe,
  scheme: SystemScheme,
): Readonly<Record<string, number | string>> | undefined {
  // Edges of the set of states, such as a vacuum, are avoided: no ramp fits there.
  const seed = probe.cells().fields.map((values) => Math.abs(Math.sin(1 + values[probe.j])));
  const state = scheme.sample(seed.map((unit) => 0.3 + 0.6 * unit));
  const scale = Math.max(...state.map(Math.abs));
  // A source acts on level states too, and is no wave.
  const level = probe.rate(probe.uniform(() => state));
  const jacobian = state.map((value, column) => {
    const step = NUDGE * Math.max(Math.abs(value), 1e-2 * scale);
    const ramp = probe.uniform((offset) => state.with(column, value + offset * step));
    return probe.rate(ramp).map((rate, field) => (level[field] - rate) / step);
  });
  const [speed, wave] = [probe.speed(probe.uniform(() => state)), spectralRadius(jacobian)];
  return wave <= speed * (1 + ACCURACY) ? undefined : { state: String(state), speed, fastestWave: wave };
}
