import type { Solver } from '../z3.ts';
import type { Lemma } from './statements.ts';

export interface LemmaResult extends Pick<Lemma, 'name' | 'law' | 'flux' | 'statement'> {
  /** `vacuous` means that the false twin was proved too, so the premises contradict each other. */
  readonly verdict: 'proved' | 'undecided' | 'refuted' | 'vacuous';
  /** Why it is undecided. */
  readonly reason: string | null;
}

type Answer = 'valid' | 'invalid' | 'unknown';

/** Decides lemmas in their order. `secondsFor` limits each question that is put to Z3. */
export async function decide(
  lemmas: readonly Lemma[],
  solver: Solver,
  secondsFor: (lemma: Lemma) => number,
  onDecided: () => void = () => undefined,
): Promise<LemmaResult[]> {
  const results: LemmaResult[] = [];
  // Many proofs know nothing of their law, so the same question comes more than once.
  const answers = new Map<string, Answer>();

  async function ask(lemma: Lemma, goal: string): Promise<Answer> {
    const question = `${lemma.premises}\n(assert (not ${goal}))`;
    const known = answers.get(question);
    if (known !== undefined && known !== 'unknown') return known;
    const milliseconds = Math.ceil(1000 * secondsFor(lemma));
    const printed = await solver(`${question}\n(check-sat-using (try-for ${lemma.tactic} ${milliseconds}))`);
    if (!['sat', 'unsat', 'unknown'].includes(printed)) throw new Error(`Z3 on ${lemma.name}: ${printed}`);
    const answer = printed === 'unknown' ? printed : printed === 'unsat' ? 'valid' : 'invalid';
    answers.set(question, answer);
    return answer;
  }

  async function judge(lemma: Lemma): Promise<Pick<LemmaResult, 'verdict' | 'reason'>> {
    const isProved = (name: string): boolean =>
      results.some(
        (result) =>
          result.name === name &&
          result.law === lemma.law &&
          (result.flux ?? lemma.flux) === lemma.flux &&
          result.verdict === 'proved',
      );
    const open = lemma.uses.filter((name) => !isProved(name));
    if (open.length > 0) return { verdict: 'undecided', reason: `it rests on ${open.join(' and ')}` };
    const timedOut = { verdict: 'undecided', reason: `no answer in ${secondsFor(lemma)} s` } as const;
    const goal = await ask(lemma, lemma.goal);
    if (goal !== 'valid') return goal === 'invalid' ? { verdict: 'refuted', reason: null } : timedOut;
    const twin = await ask(lemma, lemma.twin);
    if (twin === 'unknown') return { ...timedOut, reason: `${timedOut.reason} for its false twin` };
    return { verdict: twin === 'invalid' ? 'proved' : 'vacuous', reason: null };
  }

  for (const lemma of lemmas) {
    const { name, law, flux, statement } = lemma;
    results.push({ name, law, flux, statement, ...(await judge(lemma)) });
    onDecided();
  }
  return results;
}
