import * as c from './codecs.ts';

/** Two columns of a file, which is found relative to the problem file. */
export interface TableReference {
  readonly file: string;
  readonly column?: string;
}

export const tableReference: c.Codec<TableReference> = c.record({ file: c.text }, { column: c.text });
