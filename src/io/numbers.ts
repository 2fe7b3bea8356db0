import { refuse } from '../spec/errors.ts';

const PLAIN = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
/** Fortran writes D or Q for E, and drops the letter from an exponent of three digits. */
const SPELLED = /^([-+]?(?:\d+(?:\.\d*|,\d+)?|[.,]\d+))(?:[edq]([-+]?\d+)|(?<=[.,]\d+)([-+]\d{3}))?$/i;
const COULD_BE_THOUSANDS = /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/;

const withPlainMinus = (cell: string): string => cell.replaceAll('−', '-');

/** Whether a cell is meant as a number, usable or not. */
export function looksNumeric(cell: string): boolean {
  return SPELLED.test(withPlainMinus(cell)) || /^[-+]?(nan|inf|infinity|\*{3,})$/i.test(cell);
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
    const fail = (message: string): never => refuse(`${this.file}, line ${line}`, `${column} ${message}`);
    if (cell === undefined || cell === '') return fail('has no value');
    let value = Number(cell);
    if (!PLAIN.test(cell)) {
      const [, digits, exponent, bareExponent] =
        SPELLED.exec(withPlainMinus(cell)) ?? fail(`is "${cell.slice(0, 40)}", which is not a usable number`);
      value = Number(`${digits.replace(',', '.')}e${exponent ?? bareExponent ?? 0}`);
    }
    if (!Number.isFinite(value)) fail(`is ${cell.slice(0, 40)}, which is too large`);

    const symbol = cell.includes('.') ? '.' : cell.includes(',') && ',';
    if (!symbol) return value;
    this.mark ??= { symbol, line, cell };
    if (symbol !== this.mark.symbol) {
      fail(
        `is ${cell}, but line ${this.mark.line} has ${this.mark.cell}; use one decimal mark and no thousands separators`,
      );
    }
    this.isCertain ||= symbol === this.usualMark || !COULD_BE_THOUSANDS.test(cell);
    return value;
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
