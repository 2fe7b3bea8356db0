import type * as Syntax from '@babel/types';
import { branch, deadEnd, roundCounter } from '../paths/explore.ts';
import { writable } from '../paths/heap.ts';
import { refuse } from '../refusal.ts';
import { choose, evaluate } from './expressions.ts';
import { classOf, functionOf } from './functions.ts';
import { elementsOf } from './library.ts';
import { truthOf } from './operators.ts';
import { declare, namesIn } from './patterns.ts';
import { at, Scope } from './scope.ts';

const MOST_ROUNDS = 10_000;

/** How a statement ended. Undefined if the next one follows. */
type Exit = Jump | undefined;
type Jump = { readonly by: 'return' | 'break' | 'continue'; readonly value?: unknown };

export function performAll(statements: readonly Syntax.Node[], scope: Scope): Exit {
  for (const node of statements) {
    if (node.type === 'FunctionDeclaration' && node.id) {
      scope.declare(
        node.id.name,
        at(node, () => functionOf(node, scope)),
        false,
      );
    }
    for (const name of namesDeclaredBy(node)) scope.reserve(name);
  }
  for (const node of statements) {
    const exit = at(node, () => perform(node, scope));
    if (exit !== undefined) return exit;
  }
  return undefined;
}

export function namesDeclaredBy(node: Syntax.Node): string[] {
  if (node.type === 'VariableDeclaration') return node.declarations.flatMap(({ id }) => namesIn(id));
  return node.type === 'FunctionDeclaration' || node.type === 'ClassDeclaration'
    ? namesIn(node.id ?? null)
    : [];
}

function isVariable({ kind }: Syntax.VariableDeclaration): boolean {
  return kind === 'let' || (kind !== 'const' && refuse(`"${kind}"`));
}

function loop(node: Syntax.ForStatement | Syntax.WhileStatement, outer: Scope): Exit {
  const { init, update } = node.type === 'ForStatement' ? node : { init: null, update: null };
  let scope = new Scope(outer);
  if (init?.type === 'VariableDeclaration') performAll([init], scope);
  else if (init) evaluate(init, scope);
  const countRound = roundCounter();
  scope = scope.nextRound();
  for (let round = 0; !node.test || branch(truthOf(evaluate(node.test, scope))); round++) {
    if (round > MOST_ROUNDS) refuse(`a loop of more than ${MOST_ROUNDS} rounds`);
    countRound();
    const exit = perform(node.body, scope);
    if (exit !== undefined && exit.by !== 'continue') return exit.by === 'return' ? exit : undefined;
    scope = scope.nextRound();
    if (update) evaluate(update, scope);
  }
  return undefined;
}

function loopOver({ left, right, body }: Syntax.ForOfStatement, outer: Scope): Exit {
  if (left.type !== 'VariableDeclaration') return refuse('a loop without a variable of its own');
  const array = evaluate(right, outer);
  // The body may change the array.
  for (let index = 0; index < elementsOf(array).length; index++) {
    if (index > MOST_ROUNDS) refuse(`a loop of more than ${MOST_ROUNDS} rounds`);
    const scope = new Scope(outer);
    declare(left.declarations[0].id, elementsOf(array)[index], scope, isVariable(left));
    const exit = perform(body, scope);
    if (exit !== undefined && exit.by !== 'continue') return exit.by === 'return' ? exit : undefined;
  }
  return undefined;
}

export function perform(node: Syntax.Node, scope: Scope): Exit {
  switch (node.type) {
    case 'BlockStatement':
      return performAll(node.body, new Scope(scope));
    case 'ExpressionStatement':
      evaluate(node.expression, scope);
      return undefined;
    case 'VariableDeclaration':
      for (const { id, init } of node.declarations) {
        declare(id, init ? evaluate(init, scope) : undefined, scope, isVariable(node));
      }
      return undefined;
    case 'ClassDeclaration':
      scope.declare(node.id?.name ?? refuse('a class without a name'), classOf(node, scope), false);
      return undefined;
    case 'IfStatement':
      return choose(
        evaluate(node.test, scope),
        () => perform(node.consequent, scope),
        () => (node.alternate ? perform(node.alternate, scope) : undefined),
      );
    case 'ForStatement':
    case 'WhileStatement':
      return loop(node, scope);
    case 'ForOfStatement':
      return loopOver(node, scope);
    case 'ReturnStatement':
      return writable<Jump>({
        by: 'return',
        value: node.argument ? evaluate(node.argument, scope) : undefined,
      });
    case 'BreakStatement':
    case 'ContinueStatement':
      return writable<Jump>({ by: node.type === 'BreakStatement' ? 'break' : 'continue' });
    case 'ThrowStatement':
      return deadEnd('nothing is thrown');
    case 'FunctionDeclaration':
    case 'EmptyStatement':
    case 'TSDeclareFunction':
    case 'TSInterfaceDeclaration':
    case 'TSTypeAliasDeclaration':
      return undefined;
    default:
      return refuse(node.type);
  }
}
