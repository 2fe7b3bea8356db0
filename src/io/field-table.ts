import { resolve } from 'node:path';
import type { Table, TableReader } from '../impl/problem/fields.ts';
import { within } from '../spec/checked.ts';
import { refuse } from '../spec/errors.ts';
import { columnNamed, readColumns } from './table.ts';

function readFieldTable(file: string, column: string | undefined, usualName: string): Table {
  const { values, lines } = readColumns(file, [column ?? usualName], (layout) => {
    const first = layout.names?.findIndex((name) => name !== '') ?? 0;
    const isOnlyChoice = layout.width === first + 2 && (column === undefined || layout.names === undefined);
    const x = layout.names?.includes('x') ? columnNamed(layout, 'x', file) : first;
    const other = x === first ? first + 1 : first;
    return [x, isOnlyChoice ? other : columnNamed(layout, column ?? usualName, file)];
  });
  const [x, y] = values;
  const direction = Math.sign(x[x.length - 1] - x[0]) || 1;
  const row = x.findIndex((value, index) => index > 0 && direction * (value - x[index - 1]) < 0);
  if (row > 0) refuse(`${file}, line ${lines[row]}`, `x is out of order: ${x[row]} follows ${x[row - 1]}`);
  return direction > 0 ? { x, y } : { x: x.toReversed(), y: y.toReversed() };
}

/** Reads the tables that a problem names, relative to its folder. */
export function tablesIn(folder: string): TableReader {
  return ({ file, column }, key) =>
    within(key, () =>
      readFieldTable(resolve(folder, file), column, key === 'bed' ? 'z' : key.replace('initial.', '')),
    );
}
