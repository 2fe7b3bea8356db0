import type { Side } from '../../spec/submesh.ts';
import { Diamonds } from './diamond.ts';
import { minimise } from './minimise.ts';
import type { Move } from './moves.ts';
import type { Rules } from './oracle.ts';
import { type Automaton, tabulate } from './tabulate.ts';

/** One kind of submesh, ready to be put beside others. Of moves that come to the same, one is kept. */
export interface Part extends Automaton {
  readonly diamonds: Diamonds;
}

function distinct(moves: readonly Move[]): Move[] {
  return moves.filter(
    (move, index) =>
      index === moves.findIndex(({ target, effect }) => target === move.target && effect === move.effect),
  );
}

/** Makes each kind of submesh at most once. */
export class Parts {
  private readonly made = new Map<string, Part>();

  constructor(readonly rules: Rules) {}

  with(isOpen: Readonly<Record<Side, boolean>>): Part {
    const key = `${isOpen.left} ${isOpen.right}`;
    const known = this.made.get(key);
    if (known) return known;
    const automaton = minimise(tabulate(this.rules, isOpen));
    const part: Part = {
      states: automaton.states,
      moves: automaton.moves.map((inputs) => inputs.map(distinct)),
      starts: automaton.starts.map(distinct),
      diamonds: new Diamonds(automaton, this.rules.limits),
    };
    this.made.set(key, part);
    return part;
  }
}
