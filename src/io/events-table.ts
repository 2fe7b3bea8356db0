import { refuse } from '../spec/errors.ts';
import type { Model } from '../spec/model.ts';
import { fieldNames } from '../spec/scheme.ts';
import { columnNamed, readColumns } from './table.ts';

export interface CellUpdate {
  readonly time: number;
  readonly cell: number;
  readonly state: readonly number[];
  readonly line: number;
}

/** The rows of an events.csv, ordered by time and then cell. A row that repeats another is passed over. */
export function* readCellUpdates(file: string, model: Model): Generator<CellUpdate> {
  const names = ['t', 'cell', ...fieldNames(model.scheme)];
  const { values, lines } = readColumns(file, names.slice(1), (layout) => {
    if (layout.names === undefined && layout.width === names.length) return [...names.keys()];
    const spelled = (name: string): string =>
      name === 't' && !layout.names?.includes('t') && layout.names?.includes('time') ? 'time' : name;
    return names.map((name) => columnNamed(layout, spelled(name), file));
  });
  const [times, cells, ...fields] = values;
  const last = model.dx.length - 1;
  lines.forEach((line, row) => {
    if (times[row] < 0) refuse(`${file}, line ${line}`, `t is negative (${times[row]})`);
    if (!Number.isInteger(cells[row]) || cells[row] < 0 || cells[row] > last) {
      refuse(
        `${file}, line ${line}`,
        `there is no cell ${cells[row]}: the problem's cells are counted from 0 to ${last}`,
      );
    }
  });

  let previous: CellUpdate | undefined;
  for (const row of [...lines.keys()].sort((a, b) => times[a] - times[b] || cells[a] - cells[b])) {
    const update = {
      time: times[row],
      cell: cells[row],
      state: fields.map((field) => field[row]),
      line: lines[row],
    };
    if (previous?.time !== update.time || previous.cell !== update.cell) yield update;
    else if (String(previous.state) !== String(update.state)) {
      refuse(
        `${file}, line ${update.line}`,
        `cell ${update.cell} has another value at t = ${update.time} on line ${previous.line}; are the times printed with enough digits?`,
      );
    }
    previous = update;
  }
}
