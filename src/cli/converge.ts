import { type ConvergeOptions, converge } from '../api/converge.ts';
import { withProgress } from './progress.ts';
import { aligned, print, printJson } from './terminal.ts';

const NORMS = ['l1', 'l2', 'linf'] as const;

export async function convergeCommand(
  source: string,
  flags: ConvergeOptions & { readonly json?: boolean },
): Promise<boolean> {
  const result = await withProgress('converge', (onProgress) => converge(source, { ...flags, onProgress }));
  if (flags.json) {
    printJson(result);
    return true;
  }
  const { scheme, against, levels } = result;
  for (const name of Object.keys(levels[0].errors)) {
    const rows = levels.map(({ cells, errors, orders }) => [
      cells,
      ...NORMS.flatMap((norm) => [
        errors[name][norm].toExponential(3),
        orders?.[name][norm]?.toFixed(2) ?? '–',
      ]),
    ]);
    const head = ['cells', 'L1', 'order', 'L2', 'order', 'L∞', 'order'];
    print(
      `Error in ${name} against the ${against} (${scheme}, ${levels[0].submeshes} submeshes)`,
      ...aligned([head, ...rows]),
    );
  }
  return true;
}
