import * as c from './codecs.ts';

/** Two columns of a file, which is found relative to the problem file. */
export interface TableReference {
  readonly file: string;
  /** Each a name, or a number counted from 1. In a table for an end, `x` is the column of times. */
  readonly x?: string | number;
  readonly column?: string | number;
}

const MOST_COLUMNS = 1_000_000;

const column = c.union(c.text, c.integer(1, MOST_COLUMNS));

export const tableReference: c.Codec<TableReference> = c.record({ file: c.path }, { x: column, column });
