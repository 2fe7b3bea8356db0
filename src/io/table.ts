import { refuse } from '../spec/errors.ts';
import { NumberReader } from './numbers.ts';
import { cellsOf, isComment, layoutOf, plainName, type TableLayout } from './table-layout.ts';
import { type Line, readLines } from './text.ts';

const LINES_FOR_LAYOUT = 500;

export interface Columns {
  readonly values: readonly (readonly number[])[];
  /** The line of each row. */
  readonly lines: readonly number[];
}

export function columnNamed({ names }: TableLayout, name: string, file: string): number {
  const plain = plainName(name);
  if (names === undefined) refuse(file, `has no header, so there is no column "${name}"`);
  if (!names.includes(plain)) refuse(file, `has no column "${name}" (its columns: ${names.join(', ')})`);
  if (names.indexOf(plain) !== names.lastIndexOf(plain)) refuse(file, `has two columns named "${name}"`);
  return names.indexOf(plain);
}

/** Reads the columns that `choose` picks. The other columns may hold anything. */
export function readColumns(
  file: string,
  expected: readonly string[],
  choose: (layout: TableLayout) => readonly number[],
): Columns {
  const source = readLines(file);
  try {
    const head: Line[] = [];
    while (head.length < LINES_FOR_LAYOUT) {
      const next = source.next();
      if (next.done) break;
      head.push(next.value);
    }
    const layout = layoutOf(head, expected.map(plainName), file);
    const { delimiter, names, width, headerText } = layout;
    const chosen = choose(layout);
    const labels = chosen.map((column) => `column ${names?.[column] || column + 1}`);
    const numbers = new NumberReader(file, delimiter === ';' ? ',' : '.');
    const values = chosen.map((): number[] => []);
    const lines: number[] = [];

    const take = ({ number, text }: Line): void => {
      // Files that were joined end to end repeat their header.
      if (isComment(text) || text.trim() === headerText?.trim()) return;
      const cells = cellsOf(text, delimiter);
      if (cells.length === 0) return;
      // Between runs of spaces, a missing value would shift the rest without a trace.
      if (cells.length > width || (delimiter === ' ' && cells.length < width)) {
        const hint = delimiter === ',' ? '; with decimal commas, separate the columns by semicolons' : '';
        refuse(
          `${file}, line ${number}`,
          `has ${cells.length} value(s) where the table has ${width} columns${hint}`,
        );
      }
      for (let place = 0; place < chosen.length; place++)
        values[place].push(numbers.read(cells[chosen[place]], number, labels[place]));
      lines.push(number);
    };
    head.slice(layout.firstRow).forEach(take);
    for (const line of source) take(line);
    numbers.finish();
    return { values, lines };
  } finally {
    source.return(undefined);
  }
}
