import { messageOf } from '../../spec/errors.ts';
import type { Scheme } from '../../spec/scheme.ts';
import { decodeScheme } from '../../spec/scheme-codec.ts';
import { caseOf, drawOf } from '../campaign/cases.ts';
import { realise } from '../campaign/draw.ts';
import { CONTRACT, type Evidence } from './clauses.ts';
import { Probe } from './probe.ts';

export interface ConformanceResult {
  readonly name: string;
  readonly promise: string;
  readonly verdict: 'holds' | 'violated' | 'not applicable' | 'not reached';
  /** The law, the flux and the values of the first sample that broke the promise. */
  readonly evidence: Evidence | null;
}

export interface ConformanceOptions {
  readonly seed?: number;
  /** Random problems, each probed at every cell. */
  readonly runs?: number;
}

function attempt<Result>(task: () => Result): Result | Evidence {
  try {
    return task();
  } catch (error) {
    return { threw: messageOf(error) };
  }
}

/** Samples the promises that the protocol relies on, one face or one cell at a time. */
export function conformance(
  scheme: Scheme,
  { seed = 1, runs = 150 }: ConformanceOptions = {},
): ConformanceResult[] {
  const campaign = { seed, scheme: decodeScheme(scheme), variant: undefined };
  const clauses = Object.entries(CONTRACT).filter(([, clause]) => clause.appliesTo(scheme));
  const broken = new Map<string, Evidence>();
  let setUpFault: Evidence | undefined;
  for (let index = 0; index < runs && setUpFault === undefined; index++) {
    setUpFault = attempt((): undefined => {
      const { model, law, problem } = realise(drawOf(caseOf(campaign, index)), scheme);
      const setting: Evidence = law
        ? { law: JSON.stringify(problem.law), numericalFlux: String(problem.flux) }
        : {};
      for (const [name, { test }] of clauses) {
        for (let centre = 0; centre < model.dx.length && !broken.has(name); centre++) {
          const evidence = attempt(() => test(new Probe(model, law, centre)));
          if (evidence !== undefined) broken.set(name, { ...setting, ...evidence });
        }
      }
    });
  }
  const results = Object.entries(CONTRACT).map(([name, { promise, appliesTo }]): ConformanceResult => {
    const evidence = broken.get(name) ?? null;
    if (!appliesTo(scheme)) return { name, promise, verdict: 'not applicable', evidence };
    return { name, promise, verdict: evidence ? 'violated' : setUpFault ? 'not reached' : 'holds', evidence };
  });
  const verdict = setUpFault ? 'violated' : 'holds';
  return [
    {
      name: 'set-up',
      promise: 'random problems can be set up with this scheme',
      verdict,
      evidence: setUpFault ?? null,
    },
    ...results,
  ];
}
