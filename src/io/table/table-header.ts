import { isAxisName, namesAnyField, plainName, withoutUnits } from './column-names.ts';
import { isMissing, looksNumeric } from './numbers.ts';
import { cellsOf, DELIMITERS, isComment } from './table-cells.ts';

export interface Header {
  /** A `comment` may be prose that happens to have a word for each column. `numbered` is pandas' 0,1,… */
  readonly kind: 'plain' | 'comment' | 'numbered';
  /** Its place among the lines given. */
  readonly index: number;
  readonly titles: readonly string[];
}

/** The ways to cut a line into names. A comment, as numpy writes it, may have a delimiter of its own. */
function readingsOf(text: string, delimiter: string): string[][] {
  const bare = isComment(text) ? text.replace(/(#|%|!|\/\/)+\s*/, '') : text;
  const unlabelled = bare.replace(/^\s*(columns?|cols|fields|variables|format)\s*[:=]/i, '');
  const readings = [delimiter, ...DELIMITERS].flatMap((mark) => [
    cellsOf(withoutUnits(unlabelled), mark),
    ...(mark === ' '
      ? [
          withoutUnits(unlabelled)
            .trim()
            .split(/\s{2,}/),
        ]
      : []),
  ]);
  // Units tell a reader what was read, so they stay where they do not upset the count.
  const withUnits = cellsOf(unlabelled, delimiter);
  const isAlike = String(withUnits.map(plainName)) === String(readings[0].map(plainName));
  return [...(isAlike ? [withUnits] : []), ...readings].filter((titles) => titles.length > 1);
}

const isWord = (cell: string): boolean => !looksNumeric(cell) && !isMissing(cell);
const isWords = (titles: readonly string[]): boolean => titles.some(isWord) && !titles.some(looksNumeric);

/** A wide table's header: a name for the time, then a number for each cell. */
const isNameThenNumbers = ([first, ...rest]: readonly string[]): boolean =>
  rest.length > 1 && (first === '' || isWord(first)) && rest.every(looksNumeric);

/** Words that titles have and headers do not, as in "Bed profile" and "Depth against distance". */
const PROSE =
  /^(profile|data|values|table|file|survey|section|series|against|versus|vs\.?|at|of|and|the|for)$/;

interface Candidate extends Header {
  /** 0 for the surest kind of header; −1 for a line that is none. */
  readonly rank: number;
  /** How many of its names are known. */
  readonly known: number;
}

interface Body {
  readonly delimiter: string;
  /** The numbers of columns that the rows allow. */
  readonly widths: readonly number[];
  readonly expected: readonly string[];
}

function candidateOf(
  text: string,
  index: number,
  isLast: boolean,
  { delimiter, widths, expected }: Body,
): Candidate {
  const isKnown = (name: string): boolean =>
    expected.includes(name) || isAxisName(name, 'x') || isAxisName(name, 't');
  const readings = readingsOf(text, delimiter);
  const titles = readings.find(({ length }) => widths.includes(length)) ?? readings[0] ?? [];
  const names = titles.map(plainName);
  const known = names.filter(isKnown).length;
  const isPlain = !isComment(text);
  const isCutLikeRows = delimiter !== ' ' && text.includes(delimiter);
  const isProse = !isCutLikeRows && names.some((name) => PROSE.test(name) && !expected.includes(name));
  const fits =
    !isProse &&
    widths.includes(titles.length) &&
    (isWords(titles) || (known > 0 && isNameThenNumbers(titles)));
  const hasExpected = expected.length > 0 && expected.every((name) => names.includes(name));
  const ranks = [
    fits && known > 0 && isPlain,
    fits && known > 0,
    // Names that are all there, but too few or too many, are a fault of the rows, and reported as one.
    isPlain && !isProse && (known > 1 || hasExpected),
    fits && isCutLikeRows && isPlain,
    fits && names.some(namesAnyField),
    fits && isPlain && delimiter === ' ',
    fits && !isPlain,
    // To pass over such a line would be to take the first column for the axis, against its word.
    isPlain && !isProse && isLast && known > 0 && !isKnown(names[0]),
  ];
  return { kind: isPlain ? 'plain' : 'comment', index, titles, rank: ranks.indexOf(true), known };
}

/** Finds the header among the lines above a table's numbers, which may hold titles, comments and units too. */
export function headerAmong(lines: readonly string[], body: Body): Header | undefined {
  return lines
    .map((text, index) => candidateOf(text, index, index === lines.length - 1, body))
    .filter(({ rank }) => rank >= 0)
    .sort((a, b) => a.rank - b.rank || b.known - a.known || b.index - a.index)[0];
}

/** pandas writes every number of a column in one way, and puts nothing around its delimiter. */
function couldBePandas(text: string, delimiter: string, rows: readonly (readonly string[])[]): boolean {
  const isWhole = (cell: string): boolean => /^-?\d+$/.test(cell);
  const isUniform = (column: number): boolean =>
    new Set(rows.flatMap((cells) => (cells[column] ? [isWhole(cells[column])] : []))).size === 1;
  const pieces = text.trimEnd().split(delimiter);
  const numbers = pieces[0] === '' ? pieces.slice(1) : pieces;
  return (
    numbers.every((cell, place) => cell === String(place)) && pieces.every((_, place) => isUniform(place))
  );
}

/** Whether the first line of numbers is itself a header, given the rows under it. */
export function numericHeader(
  text: string,
  delimiter: string,
  rows: readonly (readonly string[])[],
): Omit<Header, 'index'> | undefined {
  const titles = cellsOf(text, delimiter);
  if (rows.length === 0) return undefined;
  if (couldBePandas(text, delimiter, rows)) return { kind: 'numbered', titles };
  return isNameThenNumbers(titles) && looksNumeric(rows[0][0]) ? { kind: 'plain', titles } : undefined;
}
