import { nameInProblem, waterSchemes } from '../../impl/numerics/schemes/catalogue.ts';
import { type SetUp, setUp } from '../../impl/problem/set-up.ts';
import { CFL_MARGIN } from '../../impl/problem/timeline.ts';
import type { End } from '../../spec/end.ts';
import type { Optimisations } from '../../spec/model.ts';
import type { FluxName, Problem, ScalarLawName } from '../../spec/problem.ts';
import { fieldNames, type Scheme, type State } from '../../spec/scheme.ts';

/** States in a draw are numbers in [0, 1], which each law maps to values of its own. */
export interface CellDraw {
  readonly size: number;
  /** Runs of `previous` make shocks and plateaus, `ramp` rarefactions, `nearly` jumps close to rounding. */
  readonly follows: 'previous' | 'own' | 'ramp' | 'spike' | 'nearly' | 'rest';
  readonly state: readonly number[];
  /** The rise of the bed from the cell before. */
  readonly bed: number;
}

export interface EndDraw {
  readonly kind: 'outflow' | 'wall' | 'constant' | 'switch' | 'wave';
  /** The one field that is given, or the number of fields for all of them. */
  readonly given: number;
  readonly first: readonly number[];
  readonly second: readonly number[];
  readonly when: number;
}

/** A random problem and event order in a form that stays valid however it is shrunk. */
export interface Draw {
  readonly law: ScalarLawName | { readonly flux: string };
  readonly parameter: number;
  readonly backwards: boolean;
  readonly flux: FluxName;
  readonly submeshes: readonly { readonly cells: readonly CellDraw[]; readonly resting: boolean }[];
  readonly ends: readonly [EndDraw, EndDraw] | null;
  readonly valueScale: number;
  readonly lengthScale: number;
  readonly terrain: 'flat' | 'rough' | 'lake';
  /** The length of the run, in the steps that synchronous stepping would take. */
  readonly steps: number;
  readonly ticksPerStep: number;
  readonly frames: number;
  readonly optimisations: Optimisations;
  /** The choices that break ties between events. */
  readonly order: readonly number[];
}

/** The state at which nothing moves: a sonic point, or dry land. */
const restOf = (scheme: Scheme): readonly number[] =>
  fieldNames(scheme).map((_, field) => (scheme.fields && field === 0 ? 0 : 0.5));

function unitStates(draw: Draw, scheme: Scheme): (readonly number[])[] {
  const rest = restOf(scheme);
  let previous = rest;
  return draw.submeshes.flatMap(({ cells, resting }) =>
    cells.map(({ follows, state }) => {
      const towards = (share: number): number[] =>
        previous.map((value, field) => value + share * (state[field] - value));
      if (resting) return rest;
      if (follows === 'spike') return state;
      previous = { previous, own: state, ramp: towards(0.25), nearly: towards(1e-15), rest }[follows];
      return previous;
    }),
  );
}

/** Burgers' equation and advection have no scale of their own; the other laws are tried where they bend. */
function stateMaker({ law, valueScale }: Draw, scheme: Scheme): (unit: readonly number[]) => State {
  if (scheme.fields) return (unit) => scheme.sample(unit);
  const spread = valueScale > 1 && law !== 'burgers' && law !== 'advection' ? 2 : valueScale;
  const centre = law === 'traffic' ? 0.5 : 0;
  return ([mean, ...moments]) => [
    centre + (2 * mean - 1) * spread,
    ...moments.map((unit) => (unit - 0.5) * spread),
  ];
}

function endOf(end: EndDraw, scheme: Scheme, stateOf: (unit: readonly number[]) => State, tEnd: number): End {
  if (end.kind === 'outflow' || end.kind === 'wall')
    return end.kind === 'wall' && hasWall(scheme) ? 'wall' : 'outflow';
  const names = scheme.fields ?? ['u'];
  const [first, second] = [stateOf(end.first), stateOf(end.second)];
  const givenValue = (field: number): number | string => {
    if (end.kind === 'constant') return first[field];
    if (end.kind === 'switch') return `t < ${end.when * tEnd} ? ${first[field]} : ${second[field]}`;
    const [lo, hi] = [first[field], second[field]].sort((a, b) => a - b);
    // Fields move together from one state to the other. Apart, they could pair a discharge with no depth.
    const wave = first[field] === lo ? 'sin' : 'cos';
    return `${lo} + ${hi - lo} * ${wave}(${(1 + 9 * end.when) / tEnd} * t)^2`;
  };
  // Only a scheme that says how to complete a state is given part of one.
  const partial = waterSchemes.includes(scheme) && end.given < names.length;
  return Object.fromEntries(
    names.flatMap((name, field) => (partial && field !== end.given ? [] : [[name, givenValue(field)]])),
  );
}

function hasWall(scheme: Scheme): boolean {
  return (
    scheme.fields !== undefined &&
    scheme.rule(
      scheme.parameters ?? {},
      scheme.fields.map(() => 1),
    ).reflect !== undefined
  );
}

function lawOf(draw: Draw, scheme: Scheme): Pick<Problem, 'law' | 'flux' | 'parameters' | 'scheme'> {
  if (waterSchemes.includes(scheme))
    return { law: 'shallow-water', scheme: nameInProblem(scheme), parameters: { g: 9.81 * draw.parameter } };
  if (scheme.fields) return { scheme: scheme.name };
  const { law, flux, parameter, backwards } = draw;
  const common = { law, flux, scheme: scheme.name };
  if (law === 'advection') return { ...common, parameters: { speed: backwards ? -parameter : parameter } };
  return law === 'buckley-leverett' ? { ...common, parameters: { mobility: parameter } } : common;
}

function running(steps: readonly number[]): number[] {
  const sums = [0];
  for (const [j, step] of steps.entries()) sums.push(sums[j] + step);
  return sums;
}

function dataOf(draw: Draw, scheme: Scheme): Pick<Problem, 'mesh' | 'submeshes' | 'initial' | 'bed'> {
  const cells = draw.submeshes.flatMap((submesh) => submesh.cells);
  const hasBed = scheme.claims.lakeAtRest && draw.terrain !== 'flat';
  const bed = running(cells.map((cell) => cell.bed)).slice(1);
  const states = unitStates(draw, scheme).map(stateMaker(draw, scheme));
  const lake =
    hasBed && draw.terrain === 'lake' ? bed.map((z) => [Math.max(0, cells[0].state[0] - z), 0]) : undefined;
  return {
    mesh: { nodes: running(cells.map(({ size }) => size * draw.lengthScale)) },
    submeshes: draw.submeshes.map((submesh) => submesh.cells.length),
    ...(hasBed ? { bed } : {}),
    initial: Object.fromEntries(
      fieldNames(scheme).map((name, field) => [name, (lake ?? states).map((state) => state[field])]),
    ),
  };
}

export interface DrawnProblem extends SetUp {
  /** As a user would write it. */
  readonly problem: Problem;
}

export function realise(draw: Draw, scheme: Scheme): DrawnProblem {
  const { ends, optimisations, frames, steps, ticksPerStep } = draw;
  const stateOf = stateMaker(draw, scheme);
  const fixed = {
    ...lawOf(draw, scheme),
    ...dataOf(draw, scheme),
    optimisations,
    ...(frames > 1 ? { frames } : {}),
  };
  const lasting = (tEnd: number): Problem => {
    const [left, right] = ends?.map((end) => endOf(end, scheme, stateOf, tEnd)) ?? [];
    return { ...fixed, ...(ends ? { boundary: { left, right } } : {}), tEnd };
  };
  const context = { scheme: waterSchemes.includes(scheme) ? undefined : scheme };

  // Near a sonic point f is flat but not small. Steps at the true speed would be so long that rounding in f
  // outweighed the data, so such runs are timed as if the speed were 10⁻⁴.
  const smallest =
    Math.min(...draw.submeshes.flatMap(({ cells }) => cells.map(({ size }) => size))) * draw.lengthScale;
  const scaleFree = !scheme.fields && (draw.law === 'burgers' || draw.law === 'advection');
  const longest = setUp({ ...lasting(1e-200), frames: 1 }, context).longestStep();
  const step = Math.min(longest, smallest * (scaleFree ? 1e85 : 1e4)) / CFL_MARGIN;

  const timed = lasting(steps * step * (1 - 1e-9));
  // A scheme whose speeds can grow needs room below its first step; the default tick has it.
  const hasBound = scheme.claims.maximumPrinciple;
  const problem =
    ticksPerStep === 1 ? timed : { ...timed, dtMin: step / (hasBound ? ticksPerStep : ticksPerStep + 1e4) };
  return { ...setUp(problem, context), problem };
}
