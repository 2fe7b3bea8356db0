import Papa from 'papaparse';

/** In order of preference, since a semicolon or a tab may have commas between. A space means any run of them. */
export const DELIMITERS = [';', '\t', ',', '|', ' '] as const;

/** A spreadsheet's error, such as #N/A or #DIV/0!, is a damaged value and no comment. */
const COMMENT = /^\s*"?(?!#N\/A\b|#[A-Z/0]+[!?]|#{3,}"?[,;\t])(#|%|!|\/\/)+/;

export const isComment = (text: string): boolean => COMMENT.test(text);

/** The cells of a line, trimmed, without a closing comment or empty cells at the end. */
export function cellsOf(text: string, delimiter: string): string[] {
  const isQuoted = text.includes('"');
  const bare = isQuoted || !text.includes('#') ? text : text.replace(/\s#(?!N\/A\b|[A-Z/0]+[!?]).*/, '');
  const spaced = delimiter === ' ' && isQuoted ? bare.trim().replace(/\s+/g, ' ') : bare;
  const pieces = isQuoted
    ? (Papa.parse<string[]>(spaced, { delimiter }).data[0] ?? [])
    : delimiter === ' '
      ? bare.trim().split(/\s+/)
      : bare.split(delimiter);
  const cells = pieces.map((cell) => (isQuoted ? cell.trim().replace(/^"(.*)"$/, '$1') : cell).trim());
  while (cells.at(-1) === '') cells.pop();
  return cells;
}
