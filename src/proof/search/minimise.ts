import { type LocalState, visiblePart } from './local-state.ts';
import type { Effect, Move } from './moves.ts';
import type { Automaton } from './tabulate.ts';

/** Numbers equal keys alike, in the order in which they first come. */
function numbering<Key>(): (key: Key) => number {
  const numbers = new Map<Key, number>();
  return (key) => numbers.get(key) ?? numbers.set(key, numbers.size).size - 1;
}

/**
 * Moore's algorithm. It merges states that look the same to CI and P and, for all inputs and answers, have the
 * same effects for ever. A submesh stores many values of K that can no longer matter; this finds out which.
 * The states of the result are visible parts.
 */
export function minimise({ states, moves, starts }: Automaton): Automaton {
  const views = states.map(visiblePart);
  const effectNumber = numbering<Effect>();
  const firstLook = numbering<string>();
  let classes = views.map((view, state) => {
    const effects = moves[state].map((options) =>
      options.map(({ asked, effect }) => 16 * effectNumber(effect) + asked).join(),
    );
    return firstLook(`${JSON.stringify(view)}${effects.join(';')}`);
  });
  const targets = moves.map((inputs) => inputs.flatMap((options) => options.map(({ target }) => target)));
  for (let count = 0; new Set(classes).size > count; ) {
    count = new Set(classes).size;
    const [coarse, finerLook] = [classes, numbering<string>()];
    classes = targets.map((next, state) =>
      finerLook(`${coarse[state]}:${next.map((target) => (target < 0 ? -1 : coarse[target]))}`),
    );
  }

  const renamed = (options: readonly Move[]): Move[] =>
    options.map((move) => ({ ...move, target: move.target < 0 ? -1 : classes[move.target] }));
  const merged = { states: [] as LocalState[], moves: [] as Move[][][] };
  classes.forEach((number, state) => {
    merged.states[number] ??= views[state];
    merged.moves[number] ??= moves[state].map(renamed);
  });
  return { ...merged, starts: starts.map(renamed) };
}
