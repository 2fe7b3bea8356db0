import { resolve } from 'node:path';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import { BUILT_IN_SCHEMES } from '../harness/campaign/cases.ts';
import { chosenScheme, type SchemeChoice } from '../harness/campaign/scheme-choice.ts';
import { nameInProblem } from '../impl/numerics/schemes/catalogue.ts';
import { checkedSetUp, type SetUp } from '../impl/problem/set-up.ts';
import { type TableUse, tablesIn } from '../io/field-table.ts';
import { readProblemFile } from '../io/problem-file.ts';
import { attempt, orThrow, placedIn } from '../spec/checked.ts';
import { isRecord } from '../spec/codecs.ts';
import { refuse } from '../spec/errors.ts';
import type { Problem } from '../spec/problem.ts';
import { decodeProblem } from '../spec/problem-codec.ts';
import type { Scheme } from '../spec/scheme.ts';

/** A problem, the path of a problem file, or the name of a preset. */
export type ProblemSource = Problem | string;

/** What the command line can change in a problem. */
export interface Overrides {
  readonly scheme?: SchemeChoice;
  readonly cells?: number;
  readonly submeshes?: number;
  readonly tEnd?: number;
}

export interface LoadedProblem {
  readonly problem: Problem;
  /** A user's own scheme, and the file from which a worker thread can load it. */
  readonly own: Scheme | undefined;
  readonly schemeFile: string | undefined;
  /** The tables that have been read so far, by the key that names each. */
  readonly tables: ReadonlyMap<string, TableUse>;
  /** Sets up the problem, or one made from it. */
  setUp(problem: Problem, traceVersion?: number): SetUp;
}

/** Typed arrays are welcome wherever a file has lists. */
function listed(value: unknown): unknown {
  if (ArrayBuffer.isView(value)) return Array.from(value as Float64Array);
  return isRecord(value)
    ? Object.fromEntries(Object.entries(value).map(([key, item]) => [key, listed(item)]))
    : value;
}

function overridden(
  content: unknown,
  { cells, submeshes, tEnd }: Overrides,
  scheme: string | undefined,
): unknown {
  if (!isRecord(content)) return content;
  const changes = Object.entries({ submeshes, tEnd, scheme }).filter(([, value]) => value !== undefined);
  const problem: Record<string, unknown> = { ...content, ...Object.fromEntries(changes) };
  if (cells === undefined || !isRecord(content.mesh)) return problem;
  if ('nodes' in content.mesh)
    refuse('cells', 'this mesh is given by its nodes, so its number of cells is fixed');
  // Sizes of submeshes fit the old mesh only; their number carries over as far as the new one allows.
  const count = Array.isArray(content.submeshes) ? content.submeshes.length : content.submeshes;
  if (submeshes === undefined && cells !== content.mesh.cells)
    problem.submeshes = typeof count === 'number' && 4 * count > cells ? undefined : count;
  return { ...problem, mesh: { ...content.mesh, cells } };
}

/** `place` names the source in error messages. */
export async function decodedProblem(
  content: unknown,
  folder: string,
  place: string,
  overrides: Overrides,
): Promise<LoadedProblem> {
  const scheme = await chosenScheme(overrides.scheme);
  const own = scheme && !BUILT_IN_SCHEMES.includes(scheme) ? scheme : undefined;
  const named = scheme && nameInProblem(scheme);
  const tables = new Map<string, TableUse>();
  const readTable = tablesIn(folder, (use) => tables.set(use.key, use));
  return {
    tables,
    problem: pipe(
      attempt(() => overridden(content, overrides, named)),
      E.flatMap((input) => decodeProblem(input, own)),
      placedIn(place),
      orThrow,
    ),
    own,
    schemeFile: own && typeof overrides.scheme === 'string' ? resolve(overrides.scheme) : undefined,
    setUp: (problem, traceVersion) =>
      pipe(checkedSetUp(problem, { scheme: own, readTable, traceVersion }), placedIn(place), orThrow),
  };
}

export async function loadProblem(source: ProblemSource, overrides: Overrides): Promise<LoadedProblem> {
  if (typeof source !== 'string') return decodedProblem(listed(source), '.', 'problem', overrides);
  const { content, folder } = readProblemFile(source);
  return decodedProblem(content, folder, source, overrides);
}
