// Code that branches on an unknown is run again for each answer. Where the ways differ only in numbers, they
// are joined into one, whose numbers are if-then-else terms.

import { refuse } from '../refusal.ts';
import { and, conjunctsOf, implies, not } from '../terms/logic.ts';
import { type Bool, isTerm } from '../terms/term.ts';
import { now, tentatively, withHeap, write } from './heap.ts';
import { join, type Way } from './join.ts';

const MOST_WAYS = 5000;
const DEAD_END = Symbol('dead end');

/** Something that must be proved before the paths mean anything, such as that a divisor is not zero. */
export interface Demand {
  readonly reason: string;
  readonly holds: Bool;
}

export interface Exploration<Value> {
  /** If the demands hold, exactly one of the conditions does. */
  readonly paths: readonly { readonly condition: Bool; readonly value: Value }[];
  readonly demands: readonly Demand[];
}

export interface ExploreOptions {
  /** False keeps every path apart, so that each has plain numbers where the code has. */
  readonly joining?: boolean;
  /** How often a loop or a recursion may go round on an unknown condition. More is demanded not to happen. */
  readonly rounds?: number;
}

/** What a run does at one point: the answer to a branch, or the runs to make of a task and join. */
type Choice = boolean | { readonly runs: readonly Run[]; readonly isOneOfSeveral: boolean };
type Run = readonly Choice[];

interface Explorer extends Required<ExploreOptions> {
  readonly conditions: Bool[];
  readonly demands: Map<Bool, Demand>;
  /** The choices of this run, how many have been followed, and the runs still to be made. */
  choices: { readonly run: Choice[]; followed: number; readonly untried: Run[] };
}

let explorer: Explorer | null = null;

/** The run's next choice. Past its end, that is the first of the options, and each other gets a run of its own. */
function next({ choices }: Explorer, options: () => readonly Choice[]): Choice {
  if (choices.followed === choices.run.length) {
    const [first, ...others] = options();
    if (first === undefined) throw DEAD_END;
    choices.untried.push(...others.map((other) => [...choices.run, other]));
    choices.run.push(first);
  }
  return choices.run[choices.followed++];
}

/** Decides a condition for the present path. The other answer gets a path of its own. */
export function branch(condition: Bool): boolean {
  if (!isTerm(condition)) return condition;
  if (explorer === null) return refuse('a branch on an unknown outside an exploration');
  const { conditions } = explorer;
  if (conditions.includes(condition)) return true;
  if (conditions.includes(not(condition))) return false;
  const answer = next(explorer, () => [true, false]) === true;
  conditions.push(answer ? condition : not(condition));
  return answer;
}

/** Records that `condition` must hold whenever the present path is taken. */
export function demand(reason: string, condition: Bool): void {
  if (condition === true) return;
  if (explorer === null) refuse(`code that needs to know that ${reason}`);
  const holds = implies(and(explorer.conditions), condition);
  explorer.demands.set(holds, { reason, holds });
}

/** Ends the present path, and demands that it is never taken. */
export function deadEnd(reason: string): never {
  demand(reason, false);
  throw DEAD_END;
}

/** Call at each round of a loop or recursion. It ends the path after too many that an unknown decided. */
export function roundCounter(): () => void {
  let [rounds, decisions] = [0, decisionsSoFar()];
  return () => {
    if (decisionsSoFar() > decisions) checkRounds(++rounds);
    decisions = decisionsSoFar();
  };
}

export const decisionsSoFar = (): number => explorer?.conditions.length ?? 0;

export function checkRounds(rounds: number): void {
  if (explorer !== null && rounds > explorer.rounds)
    deadEnd(`a loop or recursion ends in ${explorer.rounds} rounds`);
}

type Ways<Value> = { readonly way: Way<Value>; readonly runs: readonly Run[] }[];

/** Makes the given runs of a task, and all that branch off past their ends. */
function waysThrough<Value>(within: Explorer, task: () => Value, runs: readonly Run[] = [[]]): Ways<Value> {
  const { choices, conditions } = within;
  const depth = conditions.length;
  const ways: Ways<Value> = [];
  const untried = [...runs];
  // The list grows while it is walked.
  for (const start of untried) {
    if (untried.length > MOST_WAYS) refuse(`code with more than ${MOST_WAYS} paths`);
    const run = [...start];
    within.choices = { run, followed: 0, untried };
    const [value, writes] = tentatively(() => {
      try {
        return task();
      } catch (error) {
        if (error === DEAD_END) return DEAD_END;
        throw error;
      }
    });
    const condition = and(conditions.splice(depth));
    if (value !== DEAD_END) ways.push({ way: { condition, value, writes }, runs: [run] });
  }
  within.choices = choices;
  return ways;
}

function joinedWays<Value>(within: Explorer, task: () => Value, runs?: readonly Run[]): Ways<Value> {
  const start = now();
  const groups: Ways<Value> = [];
  for (const one of waysThrough(within, task, runs)) {
    const hasJoined = groups.some((group, index) => {
      const way = join(group.way, one.way, start);
      if (way !== null) groups[index] = { way, runs: [...group.runs, ...one.runs] };
      return way !== null;
    });
    if (!hasJoined) groups.push(one);
  }
  return groups;
}

/** Runs a task every way it can go, and continues on as few paths as its results allow. */
export function joined<Value>(task: () => Value): Value {
  const within = explorer;
  if (within === null || !within.joining) return task();
  let groups: Ways<Value> | undefined;
  const choice = next(within, () => {
    const all = joinedWays(within, task);
    groups = all;
    return all.map(({ runs }) => ({ runs, isOneOfSeveral: all.length > 1 }));
  }) as Exclude<Choice, boolean>;
  // A later run makes only the runs of its own group. Making all would take time exponential in the depth of calls.
  const [{ way }] = groups ?? joinedWays(within, task, choice.runs);
  if (choice.isOneOfSeveral) within.conditions.push(...conjunctsOf(way.condition));
  for (const [object, fields] of way.writes) for (const [key, value] of fields) write(object, key, value);
  return way.value;
}

function within<Result>(inner: Explorer | null, task: () => Result): Result {
  const outer = explorer;
  explorer = inner;
  try {
    return withHeap(inner !== null, task);
  } finally {
    explorer = outer;
  }
}

/** Runs a task whose results last, such as loading a module, even in the middle of an exploration. */
export const outsideExploration = <Result>(task: () => Result): Result => within(null, task);

/** Every path through a task. It is run many times, so it must do the same each time and keep nothing. */
export function explore<Value>(task: () => Value, options: ExploreOptions = {}): Exploration<Value> {
  const { joining = true, rounds = 4 } = options;
  const choices = { run: [], followed: 0, untried: [] };
  const inner: Explorer = { joining, rounds, conditions: [], demands: new Map(), choices };
  const ways = within(inner, () => waysThrough(inner, task));
  return {
    paths: ways.map(({ way: { condition, value } }) => ({ condition, value })),
    demands: [...inner.demands.values()],
  };
}

/** The one value of a task whose paths can all be joined. It is the true value wherever `isDefined` holds. */
export function execute<Value>(
  task: () => Value,
  options?: ExploreOptions,
): { value: Value; isDefined: Bool } {
  const { paths, demands } = explore(() => joined(task), options);
  if (paths.length !== 1)
    refuse(
      demands[0] && paths.length === 0
        ? `code unless ${demands[0].reason}`
        : 'code whose results differ in shape',
    );
  return { value: paths[0].value, isDefined: and(demands.map(({ holds }) => holds)) };
}
