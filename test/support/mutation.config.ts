import { defineConfig } from 'vitest/config';

// Only tests that run the source in their own process can see a mutant. The quickest of them are enough.
export default defineConfig({
  test: {
    setupFiles: ['test/support/seed.ts'],
    testTimeout: 60_000,
    isolate: false,
    include: [
      'test/invariants/{clauses,history,state-machine,trace-*,sound-runs,wide-system}.test.ts',
      'test/scenarios/*.test.ts',
      'test/protocol/transitions.test.ts',
      'test/proof/{potential,tv-potential}.test.ts',
      'test/audit/{no-false-alarm,no-false-pass,zoo}.test.ts',
    ],
  },
});
