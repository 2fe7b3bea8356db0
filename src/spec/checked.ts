import { sequenceS } from 'fp-ts/lib/Apply.js';
import * as E from 'fp-ts/lib/Either.js';
import { getSemigroup, traverseWithIndex } from 'fp-ts/lib/ReadonlyArray.js';
import { type Fault, InputError } from './errors.ts';

/** What was made of an outside input, or everything that is wrong with it. */
export type Checked<Value> = E.Either<readonly Fault[], Value>;

/** Unlike Either's own applicative, this one goes on past a fault and keeps them all. */
const accumulating = E.getApplicativeValidation(getSemigroup<Fault>());

/** The values of independent steps, by name, or the faults of all of them. */
export function together<Values extends Readonly<Record<string, unknown>>>(
  steps: { readonly [Name in keyof Values]: Checked<Values[Name]> },
): Checked<Values> {
  return sequenceS(accumulating)(steps as Record<string, Checked<unknown>>) as Checked<Values>;
}

export function checkEach<Item, Value>(
  items: readonly Item[],
  step: (item: Item, index: number) => Checked<Value>,
): Checked<readonly Value[]> {
  return traverseWithIndex(accumulating)((index, item: Item) => step(item, index))(items);
}

export function faultAt(at: string, message: string): Checked<never> {
  return E.left([{ at, message }]);
}

/** Anything but a refusal is a fault of the program, and is thrown on. */
function refused(error: unknown): Checked<never> {
  if (error instanceof InputError) return E.left(error.faults);
  throw error;
}

/** Lifts a plain loop, which refuses its input by throwing, into a pipeline. */
export function attempt<Value>(task: () => Value): Checked<Value> {
  try {
    return E.right(task());
  } catch (error) {
    return refused(error);
  }
}

/** `attempt`, for a task that takes its time. */
export function settled<Value>(task: Promise<Value>): Promise<Checked<Value>> {
  return task.then(E.right, refused);
}

/** Puts a wider place, such as a file, in front of the place of each fault. */
export function placedIn(place: string): <Value>(result: Checked<Value>) => Checked<Value> {
  return E.mapLeft((faults: readonly Fault[]) =>
    faults.map(({ at, message }) => ({ at: at ? `${place}: ${at}` : place, message })),
  );
}

/** The end of a pipeline, where a command or a function of the library rejects. */
export function orThrow<Value>(result: Checked<Value>): Value {
  if (E.isLeft(result)) throw new InputError(result.left);
  return result.right;
}

/** `placedIn`, for a task that throws. */
export function within<Value>(place: string, task: () => Value): Value {
  return orThrow(placedIn(place)(attempt(task)));
}
