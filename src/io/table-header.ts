import { isAxisName, plainName, withoutUnits } from './column-names.ts';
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

/** Finds the header among the lines above a table's numbers, which may hold titles, comments and units too. */
export function headerAmong(
  lines: readonly string[],
  delimiter: string,
  widths: readonly number[],
  expected: readonly string[],
): Header | undefined {
  const isKnown = (name: string): boolean =>
    expected.includes(name) || isAxisName(name, 'x') || isAxisName(name, 't');
  const candidates = lines.flatMap((text, index) => {
    const readings = readingsOf(text, delimiter);
    const titles = readings.find(({ length }) => widths.includes(length)) ?? readings[0] ?? [];
    const isPlain = !isComment(text);
    const kind: Header['kind'] = isPlain ? 'plain' : 'comment';
    const names = titles.map(plainName);
    const known = names.filter(isKnown).length;
    const fits =
      widths.includes(titles.length) && (isWords(titles) || (known > 0 && isNameThenNumbers(titles)));
    // Names that are all there, but too few or too many, are a fault of the rows, and reported as one.
    const isMisfit =
      isPlain && (known > 1 || (expected.length > 0 && expected.every((name) => names.includes(name))));
    // To pass over such a line would be to take the first column for the axis, against its word.
    const namesLaterAxis = isPlain && index === lines.length - 1 && known > 0 && !isKnown(names[0]);
    const ranks = [
      fits && known > 0 && isPlain,
      fits && known > 0,
      isMisfit,
      fits && isPlain,
      fits,
      namesLaterAxis,
    ];
    const rank = ranks.indexOf(true);
    return rank < 0 ? [] : [{ kind, index, titles, rank, known }];
  });
  return candidates.sort((a, b) => a.rank - b.rank || b.known - a.known || b.index - a.index)[0];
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
