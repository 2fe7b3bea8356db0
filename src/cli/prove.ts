import { type ProveOptions, type ProveResult, prove, type Search } from '../api/prove.ts';
import type { LemmaResult } from '../proof/lemmas/prove-lemmas.ts';
import { counted } from '../report/wording.ts';
import { withProgress } from './progress.ts';
import { storyTable } from './story-table.ts';
import { aligned, print, printJson } from './terminal.ts';

function grouped<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[][] {
  return [...new Set(items.map(keyOf))].map((key) => items.filter((item) => keyOf(item) === key));
}

const limitsOf = ({ limits }: Pick<Search, 'limits'>): string => limits.join(', ').replace('Infinity', '∞');

function optimisationsOf({ optimisations }: Pick<Search, 'optimisations'>): string {
  const on = Object.entries(optimisations).flatMap(([name, isOn]) => (isOn ? [name] : []));
  return on.length === 3 ? 'all' : on.join(' and ') || 'none';
}

function boundsRows({ searches }: ProveResult): (string | number)[][] {
  const surveys = grouped(searches, (search) => `${limitsOf(search)} ${optimisationsOf(search)}`);
  return grouped(surveys, (survey) => `${limitsOf(survey[0])} ${survey.length}`).map((alike) => [
    limitsOf(alike[0][0]),
    `1 to ${alike[0].at(-1)?.submeshes}`,
    counted(alike.flat().reduce((total, { states }) => total + states, 0)),
    alike.length === 8 ? 'each of the 8 choices' : alike.map(([first]) => optimisationsOf(first)).join('; '),
  ]);
}

function searchLines(result: ProveResult): string[] {
  const { claims, states, edges, shortest, variant } = result;
  const lines = [
    `Exhaustive search of ${variant ?? 'update and pushFlux'}: every same-tick order and every answer of an oracle`,
    'for the step limits, on rings and open chains, for runs of any length',
    ...aligned(claims.map(({ name, verdict, statement }) => [name, verdict, statement])),
    `  Reached ${states.length} states and ${edges.length} edges. The oracle has no values, so CR is left to tvd-lts check.`,
    '',
    'Bounds',
    ...aligned([['limits in ticks', 'submeshes', 'states', 'optimisations'], ...boundsRows(result)]),
  ];
  if (!shortest?.counterexample) return lines;
  const layout = `${shortest.ring ? 'a ring' : 'a chain'} of ${shortest.submeshes}`;
  return [
    ...lines,
    '',
    `Shortest counterexample: ${layout}, limits ${limitsOf(shortest)}, optimisations: ${optimisationsOf(shortest)}`,
    ...storyTable(shortest.counterexample),
  ];
}

function lemmaLines(lemmas: readonly LemmaResult[]): string[] {
  if (lemmas.length === 0) return [];
  const rows = grouped(lemmas, ({ name }) => name).map((alike) => [
    alike[0].name,
    `${alike.filter(({ verdict }) => verdict === 'proved').length} of ${alike.length} proved`,
    alike[0].statement,
  ]);
  const unproved = lemmas.filter(({ verdict }) => verdict !== 'proved');
  const exceptions = grouped(unproved, ({ verdict, law, flux }) => `${verdict} ${law} ${flux}`).map(
    (alike) => [
      alike[0].verdict,
      [alike[0].law, alike[0].flux ?? []].flat().join(', '),
      `${alike.map(({ name }) => name).join(', ')}${alike[0].reason ? ` (${alike[0].reason})` : ''}`,
    ],
  );
  return [
    '',
    'Z3, over the reals, for each named scalar law and each flux. A lemma counts once its false twin is refuted',
    ...aligned(rows),
    ...(exceptions.length > 0 ? ['', 'Not proved', ...aligned(exceptions)] : []),
  ];
}

export async function proveCommand(flags: ProveOptions & { readonly json?: boolean }): Promise<boolean> {
  const result = await withProgress('prove', (onProgress) => prove({ ...flags, onProgress }));
  const unseen = `Nothing failed within these bounds. The oracle hides values and boundary data; try tvd-lts check --variant ${flags.variant}`;
  const closing = result.ok ? (flags.variant ? unseen : 'Nothing failed.') : 'Failed: see above.';
  if (flags.json) printJson(result);
  else print(...searchLines(result), ...lemmaLines(result.lemmas), '', closing);
  return result.ok;
}
