import type { FluxName, ScalarLawName } from '../../spec/problem.ts';
import { fluxDefinitions, LAWS, lawDefinitions, UNKNOWN_LAW } from './definitions.ts';

// Z3 cannot decide a flux lemma with f written out. So three facts are proved of each law, the flux lemmas
// follow from instances of those facts alone, and the lemmas about a step from the flux lemmas alone.

export interface Lemma {
  readonly name: string;
  readonly law: ScalarLawName;
  /** Null for a fact about the law. */
  readonly flux: FluxName | null;
  readonly statement: string;
  /** The lemmas of the same law whose instances are among the premises. */
  readonly uses: readonly string[];
  readonly premises: string;
  readonly goal: string;
  /** A false goal. That Z3 refutes it shows that the premises can be met. */
  readonly twin: string;
  readonly tactic: string;
}

const NONLINEAR = 'qfnra-nlsat';
const EXPANDED = '(then (using-params simplify :som true) smt)';

const all = (parts: readonly string[]): string => `(and true ${parts.join(' ')})`;
const assume = (...facts: readonly string[]): string => facts.map((fact) => `(assert ${fact})`).join('\n');
const reals = (names: string): string =>
  names
    .split(' ')
    .map((name) => `(declare-const ${name} Real)`)
    .join(' ');

function speedBound([lo, a, b, hi]: readonly string[], share = '1'): string {
  const most = `(* ${share} (maxSpeed ${lo} ${hi}) (- ${b} ${a}))`;
  return `(=> (<= ${lo} ${a} ${b} ${hi}) (<= (- ${most}) (- (f ${b}) (f ${a})) ${most}))`;
}

const speedGrowth = (law: ScalarLawName, [lo, a, b, hi]: readonly string[], order = '<='): string =>
  `(=> (<= ${lo} ${a} ${b} ${hi}) (${order} (maxSpeed ${a} ${b}) (maxSpeed ${lo} ${hi})
     (+ (maxSpeed ${a} ${b}) (* ${LAWS[law].maxCurvature} (+ (- ${a} ${lo}) (- ${hi} ${b}))))))`;

function monotonePiece(law: ScalarLawName, [a, m, b]: readonly string[], orders = ['<=', '>=']): string {
  const noTurn = LAWS[law].turningPoints.map((turn) => `(not (< ${a} ${turn} ${b}))`);
  const runs = orders.map((order) => `(${order} (f ${a}) (f ${m}) (f ${b}))`);
  return `(=> ${all([`(<= ${a} ${m} ${b})`, ...noTurn])} (or ${runs.join(' ')}))`;
}

function lawLemmas(law: ScalarLawName): Lemma[] {
  const premises = `${lawDefinitions(law)}\n${reals('lo a m b hi')}`;
  const common = { law, flux: null, uses: [], premises, tactic: NONLINEAR };
  return [
    {
      ...common,
      name: 'speed-bound',
      statement: '|f(b) − f(a)| ≤ maxSpeed(lo, hi) |b − a| for a and b in [lo, hi]',
      goal: speedBound(['lo', 'a', 'b', 'hi']),
      twin: speedBound(['lo', 'a', 'b', 'hi'], '0.5'),
    },
    {
      ...common,
      name: 'speed-growth',
      statement: 'maxSpeed grows with its range, by at most maxCurvature times the widening',
      goal: speedGrowth(law, ['lo', 'a', 'b', 'hi']),
      twin: speedGrowth(law, ['lo', 'a', 'b', 'hi'], '<'),
    },
    {
      ...common,
      name: 'turning-points',
      statement: 'f is monotone between its turning points',
      goal: monotonePiece(law, ['a', 'm', 'b']),
      twin: monotonePiece(law, ['a', 'm', 'b'], ['<=']),
    },
  ];
}

const STENCIL = ['l', 'm', 'r'];
const RANGE = `${reals('l m r lo hi')}\n${assume('(= lo (least l (least m r)))', '(= hi (most l (most m r)))')}`;

function tuples(points: readonly string[], length: number): string[][] {
  return length === 0 ? [[]] : tuples(points, length - 1).flatMap((rest) => points.map((p) => [p, ...rest]));
}

/** Each fact about a law, at the values of a stencil and the turning points. */
function instancesOf(law: ScalarLawName, flux: FluxName, fact: string): string[] {
  const turns = flux.endsWith('lax-friedrichs') ? [] : LAWS[law].turningPoints;
  const points = [...STENCIL, ...turns];
  const distinct = (tuple: readonly string[]): boolean => new Set(tuple).size === tuple.length;
  const pairs = tuples(points, 2).filter(distinct);
  if (fact === 'turning-points')
    return tuples(points, 3).flatMap((p) => (distinct(p) ? monotonePiece(law, p) : []));
  if (flux !== 'local-lax-friedrichs') return pairs.map(([a, b]) => speedBound(['lo', a, b, 'hi']));
  return pairs.flatMap(([lo, hi]) =>
    tuples(points, 2).map(([a, b]) =>
      fact === 'speed-bound' ? speedBound([lo, a, b, hi]) : speedGrowth(law, [lo, a, b, hi]),
    ),
  );
}

/** How F changes when its first argument rises from a to b, and, negated, when its second does. */
const rises = (a: string, b: string, other: string): string[] => [
  `(- (F ${b} ${other}) (F ${a} ${other}))`,
  `(- (F ${other} ${a}) (F ${other} ${b}))`,
];
const monotone = (a: string, b: string, other: string, order = '<='): string =>
  `(=> (< ${a} ${b}) ${all(rises(a, b, other).map((rise) => `(${order} 0 ${rise})`))})`;
const bounded = (a: string, b: string, other: string, k: string): string =>
  `(=> (< ${a} ${b}) ${all(rises(a, b, other).map((rise) => `(<= ${rise} (* ${k} (- ${b} ${a})))`))})`;

function fluxLemmas(law: ScalarLawName, flux: FluxName): Lemma[] {
  const lemma = (name: string, statement: string, uses: string[], goal: string, twin: string): Lemma => {
    // The solver refuses an α below the speeds of the data.
    const alpha = flux === 'lax-friedrichs' ? [`(<= (maxSpeed lo hi) alpha)`] : [];
    const facts = assume(...alpha, ...uses.flatMap((fact) => instancesOf(law, flux, fact)));
    const premises = [UNKNOWN_LAW, fluxDefinitions(law, flux), RANGE, facts].join('\n');
    return { name, law, flux, statement, uses, premises, goal, twin, tactic: EXPANDED };
  };
  const speeds = flux === 'local-lax-friedrichs' ? ['speed-bound', 'speed-growth'] : ['speed-bound'];
  const forMonotone = flux.endsWith('lax-friedrichs') ? speeds : ['turning-points'];
  const k = `(lipschitz lo hi)`;
  return [
    lemma('consistency', 'F(u, u) = f(u)', [], '(= (F m m) (f m))', '(= (F m r) (f m))'),
    lemma(
      'monotonicity',
      'F rises with its left value and falls with its right: C ≤ 0 ≤ D',
      forMonotone,
      monotone('l', 'm', 'r'),
      monotone('l', 'm', 'r', '>='),
    ),
    lemma(
      'k-bound',
      'K bounds −C and D',
      [...new Set([...forMonotone, ...speeds])],
      bounded('l', 'm', 'r', k),
      bounded('l', 'm', 'r', `(* 0.25 ${k})`),
    ),
  ];
}

function stepLemmas(law: ScalarLawName, flux: FluxName): Lemma[] {
  const unknownFlux = `${UNKNOWN_LAW}\n(declare-fun F (Real Real) Real)\n${RANGE}\n${reals('C D K ratio')}`;
  const rate = '(- (F l m) (F m r))';
  const quotients = assume(
    '(=> (distinct l m) (= (* C (- m l)) (- (F l r) (F m r))))',
    '(=> (distinct m r) (= (* D (- r m)) (- (F l m) (F l r))))',
  );
  const orderings = [
    ['l', 'm', 'r'],
    ['m', 'l', 'r'],
    ['m', 'r', 'l'],
    ['r', 'm', 'l'],
  ];
  const fluxFacts = orderings.flatMap(([a, b, other]) => [monotone(a, b, other), bounded(a, b, other, 'K')]);
  const staysInRange = (courant: string): string =>
    `(=> (and (<= 0 ratio) (<= (* ratio K) ${courant})) (<= lo (+ m (* ratio ${rate})) hi))`;
  const common = { law, flux, tactic: EXPANDED };
  return [
    {
      ...common,
      name: 'incremental-form',
      statement: 'the update is C ΔU_{j−1} + D ΔU_j (the twin has the printed minus)',
      uses: [],
      premises: `${unknownFlux}\n${quotients}`,
      goal: `(= ${rate} (+ (* C (- m l)) (* D (- r m))))`,
      twin: `(= ${rate} (- (* C (- m l)) (* D (- r m))))`,
    },
    {
      ...common,
      name: 'range',
      statement: 'a step with K Δt ≤ ½ stays within the range of its stencil',
      uses: ['monotonicity', 'k-bound'],
      premises: `${unknownFlux}\n${assume(...fluxFacts)}`,
      goal: staysInRange('0.5'),
      twin: staysInRange('2'),
    },
  ];
}

/** Correction 7. The twin is the paper's K = |Λ|/Δx. */
function twiceLambda(): Lemma {
  const [law, flux] = ['burgers', 'local-lax-friedrichs'] as const;
  const lambda = `(maxSpeed lo hi)`;
  return {
    name: 'twice-lambda',
    law,
    flux,
    statement: '2|Λ| bounds −C Δx and D Δx (the twin has the printed |Λ|)',
    uses: [],
    premises: [lawDefinitions(law), fluxDefinitions(law, flux), RANGE].join('\n'),
    goal: bounded('l', 'm', 'r', `(* 2 ${lambda})`),
    twin: bounded('l', 'm', 'r', lambda),
    tactic: NONLINEAR,
  };
}

/** In an order in which each lemma follows those that it uses. */
export function lemmasOf(law: ScalarLawName, fluxes: readonly FluxName[]): Lemma[] {
  return [
    ...lawLemmas(law),
    ...fluxes.flatMap((flux) => [...fluxLemmas(law, flux), ...stepLemmas(law, flux)]),
    ...(law === 'burgers' ? [twiceLambda()] : []),
  ];
}
