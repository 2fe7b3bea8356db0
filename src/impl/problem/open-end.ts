import type { End } from '../../spec/end.ts';
import { refuse } from '../../spec/errors.ts';
import type { Edge, OpenEnd } from '../../spec/model.ts';
import { fieldNames, type Rule, type Scheme, type State } from '../../spec/scheme.ts';
import type { Side } from '../../spec/submesh.ts';
import { secondsAt, type Tick, type Timeline } from '../../spec/time.ts';
import { powerOfTwoAtMost } from '../protocol/step-limit.ts';
import { type BoundaryData, type Given, invalidField } from './boundary-data.ts';

export type GhostRule = OpenEnd['ghost'];

export function ghostRuleOf(
  end: End,
  side: Side,
  scheme: Scheme,
  rule: Rule,
  data?: BoundaryData,
): GhostRule {
  const count = fieldNames(scheme).length;
  const cell = (inner: Edge, depth: number): State => inner.slice(depth * count, (depth + 1) * count);
  const repeated = (state: State): Edge =>
    scheme.reach === 1 ? state : Array(scheme.reach).fill(state).flat();

  if (end === 'wall') {
    const reflect = rule.reflect?.bind(rule);
    if (reflect === undefined)
      refuse(`boundary.${side}`, 'this law has no wall; use outflow or given values');
    if (scheme.reach === 1) return reflect;
    return (inner) => Array.from({ length: scheme.reach }, (_, depth) => reflect(cell(inner, depth))).flat();
  }
  if (data === undefined) return (inner) => repeated(cell(inner, 0));
  return (inner, seconds) => {
    const given = data.at(seconds);
    const state = cell(inner, 0);
    // Data that turn invalid between the samples taken at set-up stop the run, at their place and time.
    if (invalidField(scheme, given) >= 0) return repeated(state.map(() => Number.NaN));
    const imposed = rule.impose?.(state, given, side === 'left' ? -1 : 1);
    return repeated(imposed ?? state.map((value, field) => given[field] ?? value));
  };
}

/**
 * Looks ahead through the data on a grid as fine as the step that the end cell would take at the top
 * speed, so a resting submesh sees whatever synchronous stepping on that cell would see.
 */
export function holdsUntilOf(
  data: BoundaryData | undefined,
  timeline: Timeline,
  cellStep: number,
): OpenEnd['holdsUntil'] {
  const { endTick, dtMin } = timeline;
  if (data === undefined || data.changes === 'never') return () => endTick;
  const grid = powerOfTwoAtMost(Math.min(Math.max(cellStep / dtMin, 1), endTick));
  const nextOnGrid = (tick: Tick): Tick => Math.min(endTick, (Math.floor(tick / grid) + 1) * grid);
  if (data.changes === 'always') return nextOnGrid;

  const givenAt = (tick: Tick): Given => data.at(secondsAt(timeline, tick));
  const same = (a: Given, b: Given): boolean => a.every((value, field) => value === b[field]);
  // The last answer serves every tick of the same constant stretch, which keeps the scans linear in all.
  let known = { from: 0, until: 0, given: givenAt(0) };
  return (tick) => {
    if (tick === known.from && tick < known.until) return known.until;
    const given = givenAt(tick);
    const isKnown = tick >= known.from && tick < known.until && same(given, known.given);
    let until = isKnown ? known.until : nextOnGrid(tick);
    while (until < endTick && same(given, givenAt(until))) until = nextOnGrid(until);
    known = { from: tick, until, given };
    return until;
  };
}
