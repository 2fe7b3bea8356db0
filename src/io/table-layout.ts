import Papa from 'papaparse';
import { refuse } from '../spec/errors.ts';
import { looksNumeric } from './numbers.ts';
import type { Line } from './text.ts';

/** In order of preference, since a semicolon or a tab may have commas between. A space means any run of them. */
const DELIMITERS = [';', '\t', ',', '|', ' '] as const;
/** A spreadsheet's error, such as #N/A or #DIV/0!, is a damaged value and no comment. */
const COMMENT = /^\s*"?(?!#N\/A\b|#[A-Z/0]+[!?]|#{3,}"?[,;\t])(#|%|!|\/\/)+/;

export const isComment = (text: string): boolean => COMMENT.test(text);

/** The cells of a line, trimmed, without a closing comment or empty cells at the end. */
export function cellsOf(text: string, delimiter: string): string[] {
  const isQuoted = text.includes('"');
  const bare = isQuoted ? text : text.replace(/\s#.*/, '');
  const spaced = delimiter === ' ' ? bare.trim().replace(/\s+/g, ' ') : bare;
  const pieces = isQuoted
    ? (Papa.parse<string[]>(spaced, { delimiter }).data[0] ?? [])
    : spaced.split(delimiter);
  const cells = pieces.map((cell) => (isQuoted ? cell.trim().replace(/^"(.*)"$/, '$1') : cell).trim());
  while (cells.at(-1) === '') cells.pop();
  return cells;
}

/** A column's name as it is compared: in lower case, without its unit. */
export function plainName(name: string): string {
  return name
    .replace(/\s*(\([^()]*\)|\[[^[\]]*\])/g, '')
    .trim()
    .toLowerCase();
}

export interface TableLayout {
  readonly delimiter: string;
  /** Plain names; undefined if the table has no header. */
  readonly names: readonly string[] | undefined;
  readonly headerText: string | undefined;
  readonly width: number;
  /** The index of the first row of numbers among the lines given. */
  readonly firstRow: number;
}

function numericShare(cells: readonly string[]): number {
  return cells.filter(looksNumeric).length / Math.max(1, cells.filter((cell) => cell !== '').length);
}

function delimiterOf(lines: readonly Line[]): string {
  const scores = DELIMITERS.map((delimiter) => {
    const rows = lines.filter(({ text }) => !isComment(text)).map(({ text }) => cellsOf(text, delimiter));
    return rows.reduce((score, cells) => score + (cells.length > 1 ? numericShare(cells) : 0), 0);
  });
  return DELIMITERS[scores.indexOf(Math.max(...scores))];
}

/** A header may be a comment, as numpy writes it, and may then have a delimiter of its own. */
function namesIn(text: string, delimiter: string): string[] {
  const bare = plainName(isComment(text) ? text.replace(/(#|%|!|\/\/)+/, '') : text);
  const readings = [delimiter, ...DELIMITERS].map((candidate) =>
    cellsOf(delimiter === '\t' && /^\t/.test(text) ? `\t${bare}` : bare, candidate),
  );
  return readings.find((cells) => cells.length > 1) ?? [];
}

/** Works out the shape of a table from its first lines. `expected` names help to tell the header from titles. */
export function layoutOf(lines: readonly Line[], expected: readonly string[], file: string): TableLayout {
  const delimiter = delimiterOf(lines);
  const rows = lines.map(({ text }) => (isComment(text) ? [] : cellsOf(text, delimiter)));
  const headers = lines.map(({ text }) => namesIn(text, delimiter));
  const isNumbers = (cells: readonly string[]): boolean => cells.length > 1 && numericShare(cells) >= 0.5;
  const isExpected = (names: readonly string[]): boolean => expected.every((name) => names.includes(name));

  // A title may hold numbers, or the names; so the header is the last such line before two rows of numbers.
  const body = rows.findIndex(
    (cells, index) =>
      isNumbers(cells) && isNumbers(rows.slice(index + 1).find((next) => next.length > 0) ?? cells),
  );
  const top = body < 0 ? rows.length : body;
  const fits = (index: number): boolean =>
    index < top && headers[index].length === rows[top]?.length && !headers[index].some(looksNumeric);
  const choices = [
    headers.findLastIndex((names, index) => fits(index) && isExpected(names)),
    headers.findLastIndex((names, index) => index < top && isExpected(names) && rows[index].length > 0),
    headers.findLastIndex((_, index) => fits(index) && rows[index].length > 0),
  ];
  const header = choices.find((index) => index >= 0) ?? -1;
  // Between a header and the numbers only a line of units is passed over; a damaged row must be reported.
  const firstRow = rows.findIndex(
    (cells, index) => index > header && (header < 0 ? isNumbers(cells) : cells.some(looksNumeric)),
  );
  if (firstRow < 0) refuse(file, `found no rows of two or more numbers in its first ${lines.length} line(s)`);
  const names = header < 0 ? undefined : headers[header];
  return {
    delimiter,
    names,
    headerText: lines[header]?.text,
    width: (names ?? rows[firstRow]).length,
    firstRow,
  };
}
