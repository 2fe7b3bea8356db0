import fc from 'fast-check';
import { scripted } from '../../impl/reference/tie-break.ts';
import type { Problem } from '../../spec/problem.ts';
import type { Scheme } from '../../spec/scheme.ts';
import type { Story } from '../../spec/story.ts';
import type { Violation } from '../../spec/violation.ts';
import { tell } from '../story.ts';
import { subjectOf, type Variant } from '../variants/variant.ts';
import { type Campaign, caseOf, recipeOf } from './cases.ts';
import { judge } from './judge.ts';
import { cook, type Recipe } from './recipe.ts';
import { soughtAmong } from './score.ts';

/** A cap on tries, not on time, so that a replay shrinks to the same case on any machine. */
const MOST_TRIES = 5000;

export interface Counterexample {
  readonly violations: readonly Violation[];
  /** As a problem file would give it. Null, like the story, if the scheme threw. */
  readonly problem: Problem | null;
  /** The choices that broke ties between events. */
  readonly order: readonly number[];
  readonly story: Story | null;
}

export function counterexampleOf(
  recipe: Recipe,
  scheme: Scheme,
  variant: Variant | undefined,
): Counterexample {
  const { checker, violations } = judge(recipe, scheme, variant);
  const { order } = recipe;
  if (checker === undefined) return { violations, problem: null, order, story: null };
  const cooked = cook(recipe, scheme);
  const story = { ...tell(subjectOf(cooked, variant), scripted(order), 'ending'), violations };
  return { violations, problem: cooked.problem, order, story };
}

/** Shrinks a failing case, event order included, to one that breaks the same clause. */
export function shrink(campaign: Campaign, index: number): Counterexample {
  const drawn = caseOf(campaign, index);
  const original = recipeOf(drawn);
  const violationsOf = (recipe: Recipe): readonly Violation[] =>
    judge(recipe, drawn.scheme, campaign.variant).violations;
  const violations = violationsOf(original);
  // A scheme that is not pure may fail once and never again.
  const target: Violation | undefined = soughtAmong(violations, campaign) ?? violations[0];
  let tries = 0;
  const passes = (recipe: Recipe): boolean =>
    ++tries > MOST_TRIES ||
    !violationsOf(recipe).some(
      ({ invariant, clause }) => invariant === target?.invariant && clause === target.clause,
    );
  const { counterexample } = fc.check(fc.property(drawn.arbitrary, passes), drawn.parameters);
  return counterexampleOf(counterexample?.[0] ?? original, drawn.scheme, campaign.variant);
}
