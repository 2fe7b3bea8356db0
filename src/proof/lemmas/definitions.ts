import type { FluxName, ScalarLawName } from '../../spec/problem.ts';

// The laws and fluxes of impl/schemes in SMT-LIB. A property test has Z3 evaluate this very text, and
// compares the results with the code that runs.

const define = (name: string, variables: string, body: string): string =>
  `(define-fun ${name} (${variables
    .split(' ')
    .map((variable) => `(${variable} Real)`)
    .join(' ')}) Real ${body})`;

const BASICS = [
  define('least', 'a b', '(ite (<= a b) a b)'),
  define('most', 'a b', '(ite (<= a b) b a)'),
  define('size', 'a', '(ite (<= 0 a) a (- a))'),
  define('clamp', 'u lo hi', '(least (most u lo) hi)'),
];

const AT_ENDS = '(most (size (slope lo)) (size (slope hi)))';

interface LawText {
  readonly definitions: readonly string[];
  readonly turningPoints: readonly string[];
  readonly maxCurvature: string;
}

function quadratic(f: string, slope: string): string[] {
  return [define('f', 'u', f), define('slope', 'u', slope), define('maxSpeed', 'lo hi', AT_ENDS)];
}

/** The three roots of f″ at the default mobility of ½, each in an interval of its own. */
const PEAKS = { p0: ['(- 1)', '0'], p1: ['0', '1'], p2: ['1', '2'] };

export const LAWS: Readonly<Record<ScalarLawName, LawText>> = {
  advection: {
    definitions: ['(declare-const speed Real)', ...quadratic('(* speed u)', 'speed')],
    turningPoints: [],
    maxCurvature: '0',
  },
  burgers: { definitions: quadratic('(* 0.5 u u)', 'u'), turningPoints: ['0'], maxCurvature: '1' },
  traffic: {
    definitions: quadratic('(* u (- 1 u))', '(- 1 (* 2 u))'),
    turningPoints: ['0.5'],
    maxCurvature: '2',
  },
  'buckley-leverett': {
    definitions: [
      define('denominator', 'u', '(+ (* u u) (* 0.5 (- 1 u) (- 1 u)))'),
      define('f', 'u', '(/ (* u u) (denominator u))'),
      define('slope', 'u', '(/ (* u (- 1 u)) (* (denominator u) (denominator u)))'),
      ...Object.entries(PEAKS).map(
        ([p, [lo, hi]]) =>
          `(declare-const ${p} Real) (assert (and (< ${lo} ${p} ${hi}) (= (+ (* 6 ${p} ${p} ${p}) 1) (* 9 ${p} ${p}))))`,
      ),
      define(
        'maxSpeed',
        'lo hi',
        Object.keys(PEAKS).reduce(
          (speed, p) => `(most ${speed} (ite (<= lo ${p} hi) (size (slope ${p})) 0))`,
          AT_ENDS,
        ),
      ),
    ],
    turningPoints: ['0', '1'],
    maxCurvature: '9',
  },
};

function fluxText(
  flux: FluxName,
  { turningPoints, maxCurvature }: LawText,
): { readonly at: string; readonly lipschitz: string } {
  const knots = [
    '(least a b)',
    ...turningPoints.map((u) => `(clamp ${u} (least a b) (most a b))`),
    '(most a b)',
  ].map((u) => `(f ${u})`);
  const extreme = (pick: string): string => knots.reduce((first, second) => `(${pick} ${first} ${second})`);
  const descent = `(+ 0 ${knots
    .slice(1)
    .map((next, index) => `(least (- ${next} ${knots[index]}) 0)`)
    .join(' ')})`;
  const central = (alpha: string): string => `(* 0.5 (- (+ (f a) (f b)) (* ${alpha} (- b a))))`;
  const speed = '(maxSpeed lo hi)';
  return {
    godunov: { at: `(ite (<= a b) ${extreme('least')} ${extreme('most')})`, lipschitz: speed },
    'engquist-osher': { at: `(ite (<= a b) (+ (f a) ${descent}) (- (f a) ${descent}))`, lipschitz: speed },
    'lax-friedrichs': { at: central('alpha'), lipschitz: `(* 0.5 (+ ${speed} alpha))` },
    'local-lax-friedrichs': {
      at: central('(maxSpeed (least a b) (most a b))'),
      lipschitz: `(+ ${speed} (* 0.5 ${maxCurvature} (- hi lo)))`,
    },
  }[flux];
}

/** Defines f and maxSpeed. Advection's `speed` is left free. */
export function lawDefinitions(law: ScalarLawName): string {
  return [...BASICS, ...LAWS[law].definitions].join('\n');
}

/** The same two names, of which nothing is known but what is asserted. */
export const UNKNOWN_LAW: string = [
  ...BASICS,
  '(declare-fun f (Real) Real)',
  '(declare-fun maxSpeed (Real Real) Real)',
].join('\n');

/** Defines F and lipschitz from f and maxSpeed. The `alpha` of Lax-Friedrichs is left free. */
export function fluxDefinitions(law: ScalarLawName, flux: FluxName): string {
  const { at, lipschitz } = fluxText(flux, LAWS[law]);
  return ['(declare-const alpha Real)', define('F', 'a b', at), define('lipschitz', 'lo hi', lipschitz)].join(
    '\n',
  );
}
