import { afterAll, beforeAll, expect } from 'vitest';
import { withZ3 } from '../../src/proof/z3.ts';

/** One Z3 for all the tests of a file. */
export function sharedSolver() {
  let [solver, finish, finished] = [];
  beforeAll(
    () =>
      new Promise((ready) => {
        finished = withZ3((own) => {
          solver = own;
          ready();
          return new Promise((done) => {
            finish = done;
          });
        });
      }),
  );
  afterAll(() => {
    finish();
    return finished;
  });
  return (script) => solver(script);
}

/** An edit for the symbolic executor, which replaces one piece of one file. */
export function fault(name, sound, faulty) {
  return (text, file) => {
    if (!file.endsWith(`/${name}.ts`)) return text;
    expect(text).toContain(sound);
    return text.replace(sound, faulty);
  };
}
