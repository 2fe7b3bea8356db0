import { refuse } from '../../spec/errors.ts';

const PLAIN = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
/** Fortran writes D or Q for E, and drops the letter from an exponent of three digits. */
const SPELLED = /^([-+]?(?:\d+(?:\.\d*|,\d+)?|[.,]\d+))(?:[edq]([-+]?\d+)|(?<=[.,]\d+)([-+]\d{3}))?$/i;
const COULD_BE_THOUSANDS = /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/;

const NOT_A_NUMBER = /^[-+]?(nan(\(\w*\))?|\*{3,}|1\.#(ind|qnan)\d*)$/i;
const INFINITE = /^[-+]?(inf|infinity|1\.#inf\d*)$/i;
/** Surely finite, and quick to tell. */
const ORDINARY = /^-?[\d.]{1,40}(e[-+]\d\d)?$/i;
const NO_VALUE = /^(|na|n\/a|#n\/a|<na>|null|none|missing|--?)$/i;

const withPlainMinus = (cell: string): string => cell.replaceAll('−', '-');

/** Whether a cell is meant as a number, usable or not. */
export function looksNumeric(cell: string): boolean {
  return SPELLED.test(withPlainMinus(cell)) || NOT_A_NUMBER.test(cell) || INFINITE.test(cell);
}

/** Whether a cell says, in any program's way, that there is no value. */
export const isMissing = (cell = ''): boolean => NO_VALUE.test(cell) || NOT_A_NUMBER.test(cell);

/** NaN unless the cell is a number written in digits. */
export function numberIn(cell: string): number {
  if (PLAIN.test(cell)) return Number(cell);
  const [, digits, exponent, bareExponent] = SPELLED.exec(withPlainMinus(cell)) ?? [];
  return Number(`${digits?.replace(',', '.')}e${exponent ?? bareExponent ?? 0}`);
}

/** Reads the numbers of one table, and sees to it that its decimal mark is beyond doubt. */
export class NumberReader {
  private mark: { readonly symbol: string; readonly line: number; readonly cell: string } | undefined;
  private isCertain = false;

  /** `usualMark` goes with the table's delimiter. The other mark might be separating thousands. */
  constructor(
    private readonly file: string,
    private readonly usualMark: '.' | ',',
  ) {}

  read(cell: string | undefined, line: number, column: string): number {
    if (cell === undefined || cell === '') return this.fail(line, column, 'has no value');
    const value = numberIn(cell);
    if (Number.isNaN(value))
      this.fail(line, column, `is "${cell.slice(0, 40)}", which is not a usable number`);
    if (!Number.isFinite(value)) this.fail(line, column, `is ${cell.slice(0, 40)}, which is too large`);

    const symbol = cell.includes('.') ? '.' : cell.includes(',') && ',';
    if (!symbol) return value;
    this.mark ??= { symbol, line, cell };
    if (symbol !== this.mark.symbol) {
      this.fail(
        line,
        column,
        `is ${cell}, but line ${this.mark.line} has ${this.mark.cell}; use one decimal mark and no thousands separators`,
      );
    }
    this.isCertain ||= symbol === this.usualMark || !COULD_BE_THOUSANDS.test(cell);
    return value;
  }

  /** Like `read`, but what a solver prints once it has blown up is NaN or an infinity. */
  readAny(cell: string | undefined, line: number, column: string): number {
    if (cell === undefined || ORDINARY.test(cell)) return this.read(cell, line, column);
    if (NOT_A_NUMBER.test(cell)) return Number.NaN;
    const isInfinite = INFINITE.test(cell) || Math.abs(numberIn(cell)) === Infinity;
    if (isInfinite) return /^[-−]/.test(cell) ? -Infinity : Infinity;
    return this.read(cell, line, column);
  }

  private fail(line: number, column: string, message: string): never {
    return refuse(`${this.file}, line ${line}`, `${column} ${message}`);
  }

  finish(): void {
    if (this.mark === undefined || this.isCertain) return;
    const { line, cell } = this.mark;
    refuse(
      `${this.file}, line ${line}`,
      `${cell} is ambiguous: its mark could be decimal or separate thousands. Save the table with commas between columns and decimal points`,
    );
  }
}
