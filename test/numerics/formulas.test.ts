import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { differentiate } from '../../src/impl/numerics/formula/differentiate.ts';
import { encloser } from '../../src/impl/numerics/formula/enclose.ts';
import { evaluator } from '../../src/impl/numerics/formula/evaluate.ts';
import { rangeOver } from '../../src/impl/numerics/formula/range-over.ts';
import { formulaLaw } from '../../src/impl/numerics/schemes/formula-law.ts';
import { parseFormula } from '../../src/spec/formula.ts';

const parsed = (text) => parseFormula(text, ['u']);
const SMOOTH = 'sqrt cbrt exp log log2 log10 sin cos tan asin acos atan sinh cosh tanh sech'.split(' ');

test.each([
  ['-u^2', -9],
  ['(-u)^2', 9],
  ['2^u^2', 512],
  ['2^-1', 0.5],
  ['u**2 - 1 - 1', 7],
  ['12/u/2', 2],
  ['u > 1 && u < 2 ? 1 : u == 3 ? 5 : 7', 5],
  ['max(1, u, 2) + mod(-1, u)', 5],
  ['cos(pi)', -1],
  ['sqrt(-u) < 0 ? 1 : 2', Number.NaN],
])('%s at u = 3 is %d', (text, value) => {
  expect(evaluator(parsed(text))(3)).toBe(value);
});

test.each([
  ['process.exit(1)', 'unknown function'],
  ['constructor', 'unknown name "constructor" (valid: u, pi, e)'],
  ['u["x"]', 'expected one arithmetic expression'],
  ['"text"', 'is no number'],
  ['0 < u < 1', 'write a < b < c as'],
  ['1,5', 'decimal comma'],
  ['sin(1, 2)', 'sin takes 1 argument'],
  ['2 – u', 'the character – is not ASCII'],
  ['(u', 'Unclosed'],
  [`${'('.repeat(65)}u${')'.repeat(65)}`, 'deeper than the limit of 64'],
  ['u+'.repeat(2001), 'the limit is 4000'],
])('refusal %#', (text, message) => {
  expect(() => parsed(text)).toThrow(message);
});

const unit = fc.integer({ min: 0, max: 1000 }).map((n) => n / 1000);
const { formula } = fc.letrec((tie) => ({
  formula: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom('u', 'u', '2', '0.5', '(-3)'),
    fc
      .tuple(fc.constantFrom(...SMOOTH, 'abs', 'floor', 'sign', '-'), tie('formula'))
      .map(([name, a]) => `${name}(${a})`),
    fc
      .tuple(tie('formula'), fc.constantFrom(...'+-*/^<%'), tie('formula'))
      .map(([a, sign, b]) => `(${a}) ${sign} (${b})`),
    fc.tuple(tie('formula'), tie('formula')).map(([a, b]) => `(u < 1 ? ${a} : min(${a}, ${b}))`),
  ),
}));

test('an enclosure holds every value of its formula', () => {
  const property = fc.property(formula, unit, unit, unit, (text, start, width, share) => {
    const lo = 8 * start - 4;
    const value = evaluator(parsed(text))(lo + share * width);
    const [least, most] = encloser(parsed(text))([lo, lo + width]);
    fc.pre(Number.isFinite(value));
    return least <= value && value <= most;
  });
  fc.assert(property, { numRuns: 5000 });
});

test.each([
  ...SMOOTH.map((name) => `${name}(u^2/2)`),
  'u^u',
  'hypot(u, 2*u)',
  '(1 - u)/(1 + u)',
  'abs(u - 1)*max(u, 0)',
])('the derivative of %s agrees with a difference quotient', (text) => {
  const f = evaluator(parsed(text));
  expect(evaluator(differentiate(parsed(text), ''))(0.7)).toBeCloseTo((f(0.700001) - f(0.699999)) / 2e-6, 7);
});

test('a short pulse is not missed', () => {
  expect(rangeOver(parsed('exp(-((u - 0.3217)/1e-5)^2)'), [0, 1]).hi).toBeGreaterThanOrEqual(1);
});

describe('a law given as a formula', () => {
  test.each(['u^3', 'u^4 - u^2', 'sin(20*u)', 'u^2/(u^2 + (1 - u)^2/4)', 'abs(u)', 'exp(-1000*(u - 0.3)^2)'])(
    '%s has a speed that bounds every secant',
    (text) => {
      const { f, maxSpeed, noise } = formulaLaw(text, [-1, 1]);
      const property = fc.property(unit, unit, (first, second) => {
        const [a, b] = [2 * Math.min(first, second) - 1, 2 * Math.max(first, second) - 1];
        return Math.abs(f(b) - f(a)) <= maxSpeed(a, b) * (b - a) + 2 * noise;
      });
      fc.assert(property, { numRuns: 500 });
    },
  );

  test('has its turning points found', () => {
    const expected = [-Math.SQRT1_2, 0, Math.SQRT1_2].map((u) => expect.closeTo(u, 6));
    expect(formulaLaw('u^4 - u^2', [-1, 1]).turningPoints).toEqual(expected);
  });

  test.each([
    ['sqrt(abs(u))', '|f′| has no finite bound near u'],
    ['1/u', 'the flux is Infinity at u = 0'],
    ['u < 0 ? 0 : 1', 'a flux must be continuous'],
  ])('%s is refused', (text, message) => {
    expect(() => formulaLaw(text, [-1, 1])).toThrow(message);
  });
});
