import type { Finding } from '../../spec/violation.ts';
import { Assembly, entryOf, type Layout, pushIn, stateIn } from './assembly.ts';
import {
  type Effect,
  INPUTS,
  type Move,
  NEXT_TICK,
  NEXT_TICK_NEAR_END,
  NO_PUSH,
  pushInput,
  UPDATE,
} from './moves.ts';
import type { Parts } from './part.ts';
import { TupleSet } from './tuple-set.ts';

/** One step of a path: an event of one submesh, or the next tick for all. */
export interface Choice {
  readonly id: number;
  readonly input: number;
  readonly answers: number;
}

/** The choices that lead to a finding, and no shorter list does. */
export interface Path {
  /** An index into `endsAtStart`, and each submesh's answers at tick 0. */
  readonly end: number;
  readonly answersAtStart: readonly number[];
  readonly choices: readonly Choice[];
}

export interface SearchResult {
  readonly states: number;
  readonly edges: readonly string[];
  readonly failure: { readonly finding: Finding; readonly path: Path } | undefined;
}

/** Breadth first over every order of events and every answer of the oracle, until no new state is found. */
class Search {
  readonly seen: TupleSet;
  readonly effects = new Set<Effect>();
  failure: SearchResult['failure'];
  private readonly assembly: Assembly;
  /** How each state was first reached: from which state, by which choice. A start has no parent. */
  private readonly parents: number[] = [];
  private readonly choices: number[] = [];
  private readonly starts: Omit<Path, 'choices'>[] = [];
  private readonly present: Int32Array;
  private readonly next: Int32Array;

  constructor(layout: Layout, parts: Parts) {
    this.assembly = new Assembly(layout, parts);
    this.seen = new TupleSet(layout.submeshes);
    this.present = new Int32Array(layout.submeshes);
    this.next = new Int32Array(layout.submeshes);
  }

  run(): void {
    for (const end of this.assembly.parts[0].starts.keys()) this.start(end, []);
    for (let number = 0; number < this.seen.size && this.failure === undefined; number++) this.expand(number);
  }

  private start(end: number, chosen: readonly Move[]): void {
    const { parts } = this.assembly;
    if (chosen.length < parts.length) {
      for (const move of parts[chosen.length].starts[end]) this.start(end, [...chosen, move]);
      return;
    }
    const start = this.starts.push({ end, answersAtStart: chosen.map(({ answers }) => answers) }) - 1;
    this.next.set(chosen.map(({ target }) => entryOf(target)));
    this.reach(-1, start, chosen.find(({ target }) => target < 0)?.effect.finding);
  }

  private expand(number: number): void {
    const { present } = this;
    this.seen.read(number, present);
    let events = 0;
    for (let id = 0; id < present.length; id++) {
      const left = pushIn(present[id], 'left');
      const right = pushIn(present[id], 'right');
      events += this.execute(number, id, UPDATE);
      if (left !== NO_PUSH) events += this.execute(number, id, pushInput('left', left));
      if (right !== NO_PUSH) events += this.execute(number, id, pushInput('right', right));
    }
    if (events > 0) return;
    for (const input of [NEXT_TICK, NEXT_TICK_NEAR_END]) {
      const moves = this.assembly.parts.flatMap((part, id) => part.moves[stateIn(present[id])][input]);
      if (moves.length === 0) continue;
      this.next.set(moves.map(({ target }) => entryOf(target)));
      this.reach(number, input, moves.find(({ target }) => target < 0)?.effect.finding);
    }
  }

  /** Returns the number of moves, which is 0 if the event is not ready. */
  private execute(number: number, id: number, input: number): number {
    const { present, next, assembly } = this;
    const moves = assembly.parts[id].moves[stateIn(present[id])][input];
    let lastEffect: Effect | undefined;
    for (const move of moves) {
      if (move.effect !== lastEffect) this.effects.add(move.effect);
      lastEffect = move.effect;
      for (let place = 0; place < present.length; place++) next[place] = present[place];
      assembly.apply(next, id, input, move);
      this.reach(number, (move.answers * present.length + id) * INPUTS + input, move.effect.finding);
    }
    return moves.length;
  }

  private reach(parent: number, choice: number, onTheWay: Finding | undefined): void {
    if (this.failure || (onTheWay === undefined && !this.seen.add(this.next))) return;
    this.parents.push(parent);
    this.choices.push(choice);
    const finding = onTheWay ?? this.assembly.findingIn(this.next);
    if (finding) this.failure = { finding, path: this.pathTo(this.parents.length - 1) };
  }

  private pathTo(last: number): Path {
    const choices: Choice[] = [];
    let number = last;
    for (; this.parents[number] >= 0; number = this.parents[number]) {
      const rest = Math.floor(this.choices[number] / INPUTS);
      choices.unshift({
        input: this.choices[number] % INPUTS,
        id: rest % this.present.length,
        answers: Math.floor(rest / this.present.length),
      });
    }
    return { ...this.starts[this.choices[number]], choices };
  }
}

export function search(layout: Layout, parts: Parts): SearchResult {
  const run = new Search(layout, parts);
  run.run();
  const edges = new Set([...run.effects].flatMap(({ edge }) => edge ?? []));
  return { states: run.seen.size, edges: [...edges].sort(), failure: run.failure };
}
