import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Span, Table, TableReader } from '../../impl/problem/fields.ts';
import { extent } from '../../impl/problem/nodes.ts';
import { within } from '../../spec/checked.ts';
import { refuse } from '../../spec/errors.ts';
import type { TableReference } from '../../spec/table-reference.ts';
import { chooseColumns } from './column-choice.ts';
import { isMissing } from './numbers.ts';
import { columnLabel, type OpenTable, openTable } from './table.ts';
import type { TableLayout } from './table-layout.ts';

/** What was read from a table, for the user to see that it is what was meant. */
export interface TableUse {
  readonly key: string;
  /** As the problem names it, and in full. */
  readonly file: string;
  readonly path: string;
  readonly axis: Span['axis'];
  /** The two columns, each by its name or its number from 1. */
  readonly x: string;
  readonly column: string;
  readonly rows: number;
  readonly range: readonly [lo: number, hi: number];
  readonly valueRange: readonly [lo: number, hi: number];
}

/** A row without its x. It does no harm at either end of the table, or between two rows outside the span. */
interface Gap {
  /** How many whole rows come before it. */
  readonly row: number;
  /** Refuses the row for what it lacks. */
  refuse(): void;
}

interface Points extends Table {
  /** The lines that were passed over for want of a number. */
  readonly passedOver: readonly number[];
}

function pointsOf(
  { layout, rows, numbers }: OpenTable,
  columns: readonly number[],
  span: Span,
  file: string,
): Points {
  const labels = columns.map((column) => `column ${columnLabel(layout, column)}`);
  const [x, y, lines, passedOver]: number[][] = [[], [], [], []];
  const unplaced: Gap[] = [];
  for (const { line, cells } of rows) {
    const read = (place: number): number => numbers.read(cells[columns[place]], line, labels[place]);
    const at = isMissing(cells[columns[0]]) ? undefined : read(0);
    if (at === undefined) unplaced.push({ row: x.length, refuse: () => read(0) });
    if (at === undefined || (isMissing(cells[columns[1]]) && (at <= span.from || at >= span.to))) {
      passedOver.push(line);
      continue;
    }
    x.push(at);
    y.push(read(1));
    lines.push(line);
  }
  for (const { row, refuse: refuseRow } of unplaced) {
    const around = [x[row - 1], x[row]];
    if (Math.max(...around) > span.from && Math.min(...around) < span.to) refuseRow();
  }
  if (x.length === 0) refuse(file, `has no row with a number in both ${labels.join(' and ')}`);

  const direction = Math.sign(x[x.length - 1] - x[0]) || 1;
  const row = x.findIndex((value, index) => index > 0 && direction * (value - x[index - 1]) < 0);
  if (row > 0)
    refuse(
      `${file}, line ${lines[row]}`,
      `${span.axis} is out of order: ${x[row]} follows ${x[row - 1]} in ${labels[0]}`,
    );
  return direction > 0 ? { x, y, passedOver } : { x: x.toReversed(), y: y.toReversed(), passedOver };
}

function checkCover(
  { file, axis, x, range: [first, last] }: TableUse,
  span: Span,
  { header, headerLine }: TableLayout,
  passedOver: readonly number[],
): void {
  const [lo, hi] = span.reach ?? [span.from, span.to];
  if (first <= lo && last >= hi) return;
  const leftOut = span.beyond?.(first > lo ? -Infinity : last) ?? `${axis} = ${first > lo ? lo : hi}`;
  const hints = [
    x !== axis && `${axis} was read from column ${x}`,
    passedOver.length > 0 && `${passedOver.length} row(s) lack a number, the first on line ${passedOver[0]}`,
    header === 'numbered' &&
      `line ${headerLine?.number} was taken for the header that pandas writes: if it is data, put a line of names above it`,
  ];
  refuse(
    '',
    [
      `${file} covers ${axis} from ${first} to ${last}, which leaves out ${leftOut}`,
      ...hints.filter(Boolean),
    ].join('; '),
  );
}

function readFieldTable(path: string, reference: TableReference, key: string, span: Span): [Table, TableUse] {
  const field = key === 'bed' ? 'z' : key.slice(key.lastIndexOf('.') + 1);
  const { file, x, column = field } = reference;
  const table = openTable(path, { expected: [x, column].filter((name) => typeof name === 'string') });
  try {
    const { layout } = table;
    const columns = chooseColumns({ layout, reference, field, axis: span.axis, file: path });
    const { passedOver, ...points } = pointsOf(table, columns, span, path);
    const use: TableUse = {
      key,
      file,
      path,
      axis: span.axis,
      x: columnLabel(layout, columns[0]),
      column: columnLabel(layout, columns[1]),
      rows: points.x.length,
      range: extent(points.x),
      valueRange: extent(points.y),
    };
    checkCover(use, span, layout, passedOver);
    return [points, use];
  } finally {
    table.close();
  }
}

/** A path written on Windows finds its file anywhere. */
function pathOf(folder: string, file: string): string {
  const [asWritten, withSlashes] = [file, file.replaceAll('\\', '/')].map((name) => resolve(folder, name));
  return existsSync(asWritten) ? asWritten : withSlashes;
}

/** Reads the tables that a problem names, relative to its folder. */
export function tablesIn(folder: string, onRead?: (use: TableUse) => void): TableReader {
  return (reference, key, span) => {
    const [table, use] = within(key, () =>
      readFieldTable(pathOf(folder, reference.file), reference, key, span),
    );
    onRead?.(use);
    return table;
  };
}
