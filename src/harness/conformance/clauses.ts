import { momentCount } from '../../spec/scheme.ts';
import type { Clause } from './clause.ts';
import { testConsistency, testMonotonicity } from './flux-clauses.ts';
import { testOneCell, testPurity, testReach, testSettled } from './locality.ts';
import { testLimits, testSpeedBound } from './speed-clauses.ts';

const always = (): boolean => true;

/** In an order in which a broken clause explains the failures after it. */
export const CONTRACT: Readonly<Record<string, Clause>> = {
  purity: {
    promise: 'flux, speed and volume change no input and remember nothing',
    appliesTo: always,
    test: testPurity,
  },
  reach: {
    promise: 'flux and speed read no cell beyond the declared reach',
    appliesTo: always,
    test: testReach,
  },
  'one-cell': {
    promise: 'volume and settle read and change their own cell alone, and none of its conserved fields',
    appliesTo: always,
    test: testOneCell,
  },
  settled: {
    promise: 'settling moments a second time changes no bit of them',
    appliesTo: (scheme) => momentCount(scheme) > 0,
    test: testSettled,
  },
  consistency: {
    promise: 'between equal states the flux is f of that state, but for a source that vanishes with Δx',
    appliesTo: always,
    test: testConsistency,
  },
  monotonicity: {
    promise: 'the flux depends on two values alone, rises with the left and falls with the right',
    appliesTo: ({ claims }) => claims.monotoneFlux === true,
    test: testMonotonicity,
  },
  'k-bound': {
    promise:
      'speed is a true bound: on −C Δx and D Δx, on the approach to the range, or on the waves of a system',
    appliesTo: always,
    test: testSpeedBound,
  },
  limits: {
    promise: 'a step limit depends on no age, and never grows with K',
    appliesTo: always,
    test: testLimits,
  },
};
