import { getMonoid as pointwise } from 'fp-ts/lib/function.js';
import { concatAll, type Monoid } from 'fp-ts/lib/Monoid.js';
import { getMonoid as concatenation } from 'fp-ts/lib/ReadonlyArray.js';
import type { Finding } from './violation.ts';

export type Findings = readonly Finding[];

/** A statement about a state. It gives the clauses that are false there, and so nothing where it holds. */
export type Invariant<State> = (state: State) => Findings;

const findings: Monoid<Findings> = concatenation();

export const HOLDS: Findings = findings.empty;

export const both: (first: Findings, second: Findings) => Findings = findings.concat;

/** Invariants are a monoid under conjunction, whose unit is the one that always holds. */
export function allOf<State>(...invariants: readonly Invariant<State>[]): Invariant<State> {
  return concatAll(pointwise(findings)<State>())(invariants);
}
