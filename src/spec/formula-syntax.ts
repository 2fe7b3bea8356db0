import { createRequire } from 'node:module';
import type Jsep from 'jsep';

export interface Group extends Jsep.Expression {
  readonly inner: Jsep.Expression;
}

/** jsep keeps its grammar in globals. A copy of our own neither changes a host's, nor is changed by it. */
function privateJsep(): typeof Jsep {
  const require = createRequire(import.meta.url);
  const path = require.resolve('jsep');
  const hosts = require.cache[path];
  delete require.cache[path];
  const copy = require(path);
  if (hosts) require.cache[path] = hosts;
  else delete require.cache[path];
  return copy;
}

export const syntaxTree: typeof Jsep = privateJsep();

syntaxTree.addBinaryOp('^', 11, true);
syntaxTree.addBinaryOp('**', 11, true);
// jsep reads -x^2 as (-x)^2 and then forgets brackets. They are kept here so that the two can be told apart.
syntaxTree.hooks.add('gobble-token', function (this: Jsep.HookScope, env: { node?: Jsep.Expression }): void {
  if (this.char === '(') env.node = { type: 'Group', inner: this.gobbleGroup() };
});

const TOKEN = /(\d+\.?\d*|\.\d+)(e[-+]?\d+)?|[a-z_]\w*|\S/gi;

/** Habits from other languages, each with what to write here. None of them matches a valid formula. */
const HABITS: readonly (readonly [RegExp, (found: RegExpExecArray) => string])[] = [
  [/\b(?:np\.|numpy\.)?where\s*\(/, () => 'write where(a, b, c) as a ? b : c'],
  [/\b(?:np|numpy|math|Math|scipy|sp)\.([A-Za-z]\w*)/, ([whole, name]) => `write ${name} for ${whole}`],
  [/[a-z)]\s*(\.([*/^]))/i, ([, dotted, plain]) => `write ${plain} for ${dotted}`],
  [/\b(if|else)\b/, () => 'write a choice as condition ? a : b'],
  [/\b(and|or|not)\b/, ([word]) => `write ${{ and: '&&', or: '||', not: '!' }[word]} for ${word}`],
  [/^\s*([a-z]\w*(\([^()]*\))?\s*=(?!=)|lambda\b[^:]*:|@\([^()]*\))/i, ([, start]) => `leave out "${start}"`],
  [/\\/, () => 'a backslash has no meaning'],
];

export const isFileName = (text: string): boolean =>
  /\.(csv|tsv|txt|dat|out|xyz?|asc|xlsx?|npy|mat)\s*$/i.test(text);

/**
 * The likely cause of a text's being no formula, where the parser's own words would not name it.
 * jsep would also take `max(2 x)` for `max(2, x)`.
 */
export function slipIn(text: string, isValue: (name: string) => boolean): string | undefined {
  for (const [pattern, advice] of HABITS) {
    const found = pattern.exec(text);
    if (found) return advice(found);
  }
  const tokens = text.match(TOKEN) ?? [];
  const isOperand = (token: string): boolean => /^\.?\w/.test(token);
  const isName = (token: string): boolean => /^[a-z_]/i.test(token) && !isValue(token);
  for (const [place, next] of tokens.entries()) {
    const last = tokens[place - 1] ?? '';
    if (isName(last) && isOperand(next))
      return `expected an operator or a bracket between ${last} and ${next}`;
    if ((last === ')' || (isOperand(last) && !isName(last))) && (next === '(' || isOperand(next)))
      return `an operator, such as *, is missing between ${last} and ${next}`;
  }
  return undefined;
}
