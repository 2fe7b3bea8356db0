import { init, killThreads } from 'z3-solver';

/** Runs an SMT-LIB script in a context of its own, and returns what it printed. */
export type Solver = (script: string) => Promise<string>;

export async function withZ3<Result>(task: (solver: Solver) => Promise<Result>): Promise<Result> {
  const { Z3, em } = await init();
  const solver: Solver = async (script) => {
    const configuration = Z3.mk_config();
    const context = Z3.mk_context(configuration);
    try {
      return (await Z3.eval_smtlib2_string(context, script)).trim();
    } finally {
      Z3.del_context(context);
      Z3.del_config(configuration);
    }
  };
  try {
    return await task(solver);
  } finally {
    await killThreads(em);
  }
}
