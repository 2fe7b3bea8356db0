// Functions and classes of the executed code are real functions, so a proof calls them like any other.

import type * as Syntax from '@babel/types';
import { checkRounds, decisionsSoFar, joined } from '../paths/explore.ts';
import { writable } from '../paths/heap.ts';
import { refuse } from '../refusal.ts';
import { evaluate, keyOf } from './expressions.ts';
import { doublesOf, setMember } from './library.ts';
import { declare } from './patterns.ts';
import { at, Scope } from './scope.ts';
import { perform } from './statements.ts';

const DEEPEST_CALL = 150;

type Callable = (this: unknown, ...values: unknown[]) => unknown;

const stack: { callee: Callable; decisions: number; rounds: number }[] = [];
const classes = new WeakSet<object>();

function run(node: Syntax.Function, outer: Scope, self: unknown, values: unknown[]): unknown {
  const scope = new Scope(outer);
  if (node.type !== 'ArrowFunctionExpression') scope.declare('this', self, false);
  for (const [index, parameter] of node.params.entries()) {
    if (parameter.type === 'RestElement')
      declare(parameter.argument, writable(values.slice(index)), scope, true);
    else if (parameter.type !== 'TSParameterProperty') declare(parameter, values[index], scope, true);
    else {
      declare(parameter.parameter, values[index], scope, true);
      const name =
        parameter.parameter.type === 'Identifier' ? parameter.parameter.name : refuse('this parameter');
      setMember(self, name, values[index]);
    }
  }
  return node.body.type === 'BlockStatement' ? perform(node.body, scope)?.value : evaluate(node.body, scope);
}

export function functionOf(node: Syntax.Function, scope: Scope): Callable {
  if (node.async || node.generator) refuse('an asynchronous function or a generator');
  if ('kind' in node && (node.kind === 'get' || node.kind === 'set')) refuse('an accessor');
  if (node.type === 'FunctionExpression' && node.id) refuse('a named function expression');
  if (node.params.some((parameter) => parameter.type === 'Identifier' && parameter.name === 'this'))
    refuse('a typed "this"');
  return function callee(...values) {
    if (stack.length > DEEPEST_CALL) refuse(`calls nested more than ${DEEPEST_CALL} deep`);
    const decisions = decisionsSoFar();
    const earlier = stack.findLast((call) => call.callee === callee);
    const rounds = earlier === undefined ? 0 : earlier.rounds + Number(decisions > earlier.decisions);
    checkRounds(rounds);
    stack.push({ callee, decisions, rounds });
    try {
      return at(node, () => joined(() => run(node, scope, this, values)));
    } finally {
      stack.pop();
    }
  };
}

export function classOf(node: Syntax.ClassDeclaration, scope: Scope): unknown {
  if (node.superClass) refuse('a class that extends another');
  const fields: Syntax.ClassProperty[] = [];
  let initialise: Callable | undefined;

  function Instance(this: object, ...values: unknown[]): void {
    const inner = new Scope(scope);
    inner.declare('this', writable(this), false);
    for (const { key, computed, value } of fields) {
      setMember(this, keyOf(key, computed, scope), value ? evaluate(value, inner) : undefined);
    }
    if (initialise?.apply(this, values) !== undefined) refuse('a constructor that returns a value');
  }

  for (const member of node.body.body) {
    if ((member.type !== 'ClassMethod' && member.type !== 'ClassProperty') || member.static)
      refuse('this member of a class');
    if (member.type === 'ClassProperty') fields.push(member);
    else if (member.kind === 'constructor') initialise = functionOf(member, scope);
    else Instance.prototype[keyOf(member.key, member.computed ?? false, scope)] = functionOf(member, scope);
  }
  classes.add(Instance);
  return Instance;
}

export function construct(target: unknown, values: unknown[]): unknown {
  if (target === doublesOf && values.length === 1) return doublesOf(values[0]);
  return classes.has(target as object) ? Reflect.construct(target as Callable, values) : refuse('this "new"');
}
