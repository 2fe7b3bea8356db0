import { FLUXES, type FluxName, SCALAR_LAWS, type ScalarLawName } from '../../spec/problem.ts';
import { execute, lt, real, Sources, type Symbolic } from '../symbolic/index.ts';
import type { Solver } from '../z3.ts';
import { buckleyLeverettMethods } from './buckley-leverett.ts';
import { Decider, type Decision } from './decide.ts';
import type { Lemma } from './fact.ts';
import { alpha, fluxLemmasOf, twiceLambda } from './flux-lemmas.ts';
import { lawLemmasOf } from './law-lemmas.ts';
import { ANY_LAW, type Flux } from './symbols.ts';

type Laws = Symbolic<typeof import('../../impl/numerics/schemes/laws.ts')>;
type Fluxes = Symbolic<typeof import('../../impl/numerics/schemes/fluxes.ts')>;

interface Subject {
  readonly law: ScalarLawName;
  /** Null for a fact about the law. */
  readonly flux: FluxName | null;
}

export interface LemmaResult extends Subject, Decision {
  readonly name: string;
  readonly statement: string;
}

/** The lemmas of one law, for any value of its parameter, with each flux. */
export function lemmasOf(name: ScalarLawName, sources: Sources): (Lemma & Subject)[] {
  const { namedLaw } = sources.own<Laws>('impl/numerics/schemes/laws');
  const { namedFlux } = sources.own<Fluxes>('impl/numerics/schemes/fluxes');
  const parameter = real('parameter');
  const { value: law, isDefined } = execute(() => namedLaw(name, parameter));
  const isRational = name === 'buckley-leverett';
  const lawLemmas = lawLemmasOf(
    { law, isDefined, standing: isRational ? [lt(0, parameter)] : [] },
    isRational ? buckleyLeverettMethods(law, parameter) : undefined,
  );

  const turns = law.turningPoints ?? [];
  const fluxOf = (flux: FluxName): Flux => namedFlux(flux, ANY_LAW, turns, alpha);
  const about = (flux: FluxName | null, lemmas: readonly Lemma[]): (Lemma & Subject)[] =>
    lemmas.map((lemma) => ({ ...lemma, law: name, flux }));
  const local = 'local-lax-friedrichs';
  return [
    ...about(null, Object.values(lawLemmas)),
    ...FLUXES.flatMap((flux) => about(flux, fluxLemmasOf(flux, fluxOf(flux), lawLemmas, turns))),
    ...about(local, name === 'burgers' ? [twiceLambda(law, fluxOf(local))] : []),
  ];
}

export async function proveLemmas(
  solver: Solver,
  onProgress: (share: number) => void = () => undefined,
  sources: Sources = new Sources(),
): Promise<LemmaResult[]> {
  const lemmas = SCALAR_LAWS.flatMap((law) => lemmasOf(law, sources));
  const decider = new Decider(solver);
  const results: LemmaResult[] = [];
  for (const { fact, law, flux, statement } of lemmas) {
    results.push({ name: fact.name, law, flux, statement, ...(await decider.decide(fact)) });
    onProgress(results.length / lemmas.length);
  }
  return results;
}
