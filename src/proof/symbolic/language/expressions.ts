import type * as Syntax from '@babel/types';
import { branch, joined } from '../paths/explore.ts';
import { writable } from '../paths/heap.ts';
import { refuse } from '../refusal.ts';
import { isBool, isTerm } from '../terms/term.ts';
import { construct, functionOf } from './functions.ts';
import { elementsOf, fieldsOf, memberOf, Row, setMember, textOf } from './library.ts';
import { binary, truthOf, UNKNOWN_TEXT, unary } from './operators.ts';
import { destructure } from './patterns.ts';
import type { Scope } from './scope.ts';

export function keyOf(key: Syntax.Node, isComputed: boolean, scope: Scope): string {
  const value = key.type === 'Identifier' && !isComputed ? key.name : evaluate(key, scope);
  return typeof value === 'string' || typeof value === 'number' ? `${value}` : refuse('an unknown index');
}

function listOf(nodes: readonly (Syntax.Node | null)[], scope: Scope): unknown[] {
  const values: unknown[] = [];
  for (const node of nodes) {
    if (node?.type === 'SpreadElement') values.push(...elementsOf(evaluate(node.argument, scope)));
    else values.push(evaluate(node ?? refuse('a hole in an array'), scope));
  }
  return values;
}

function objectOf({ properties }: Syntax.ObjectExpression, scope: Scope): object {
  const object = writable({});
  for (const property of properties) {
    if (property.type === 'SpreadElement') {
      const fields = fieldsOf(evaluate(property.argument, scope));
      for (const [key, value] of Object.entries(fields)) setMember(object, key, value);
    } else {
      const key = keyOf(property.key, property.computed, scope);
      setMember(
        object,
        key,
        property.type === 'ObjectMethod' ? functionOf(property, scope) : evaluate(property.value, scope),
      );
    }
  }
  return object;
}

/** A variable or a member, with its object and key evaluated once. */
function placeOf(
  node: Syntax.Node,
  scope: Scope,
): { owner?: unknown; get(): unknown; set(value: unknown): void } {
  if (node.type === 'Identifier') {
    return { get: () => scope.read(node.name), set: (value) => scope.assign(node.name, value) };
  }
  if (node.type !== 'MemberExpression') return refuse(`a write to ${node.type}`);
  const owner = evaluate(node.object, scope);
  if (owner instanceof Row) {
    const index = node.computed ? evaluate(node.property, scope) : keyOf(node.property, false, scope);
    return { owner, get: () => owner.read(index), set: (value) => owner.write(index, value) };
  }
  const key = keyOf(node.property, node.computed, scope);
  return { owner, get: () => memberOf(owner, key), set: (value) => setMember(owner, key, value) };
}

function assign({ operator, left, right }: Syntax.AssignmentExpression, scope: Scope): unknown {
  if (left.type === 'ArrayPattern' || left.type === 'ObjectPattern') {
    const whole = evaluate(right, scope);
    destructure(left, whole, scope, (target, part) => placeOf(target, scope).set(part));
    return whole;
  }
  const place = placeOf(left, scope);
  const value =
    operator === '='
      ? evaluate(right, scope)
      : binary(operator.slice(0, -1), place.get(), evaluate(right, scope));
  place.set(value);
  return value;
}

function call({ callee, arguments: operands }: Syntax.CallExpression, scope: Scope): unknown {
  if (callee.type.startsWith('TS')) refuse('a call through a type assertion');
  const method = callee.type === 'MemberExpression' ? placeOf(callee, scope) : null;
  const target = method === null ? evaluate(callee, scope) : method.get();
  if (typeof target !== 'function') refuse('a call of what is no function');
  return Reflect.apply(target, method?.owner, listOf(operands, scope));
}

/** `a?.b` and `a?.b.c`. The answer is null once a link of the chain is missing. */
function optionalMember(node: Syntax.OptionalMemberExpression, scope: Scope): { value: unknown } | null {
  const { object, property, computed, optional } = node;
  const owner =
    object.type === 'OptionalMemberExpression' && !object.extra?.parenthesized
      ? optionalMember(object, scope)
      : { value: evaluate(object, scope) };
  if (owner === null || (optional && (owner.value ?? null) === null)) return null;
  return { value: memberOf(owner.value, keyOf(property, computed, scope)) };
}

/** One of two things, as a test decides. */
export function choose<Value>(test: unknown, ifTrue: () => Value, ifFalse: () => Value): Value {
  const truth = truthOf(test);
  const chosen = (): Value => (branch(truth) ? ifTrue() : ifFalse());
  return isTerm(truth) ? joined(chosen) : chosen();
}

function logical({ operator, left, right }: Syntax.LogicalExpression, scope: Scope): unknown {
  const first = evaluate(left, scope);
  const second = (): unknown => evaluate(right, scope);
  if (operator === '??') return first ?? second();
  const decided = (): unknown => (isBool(first) ? operator === '||' : first);
  return operator === '&&' ? choose(first, second, decided) : choose(first, decided, second);
}

export function evaluate(node: Syntax.Node, scope: Scope): unknown {
  switch (node.type) {
    case 'NumericLiteral':
    case 'StringLiteral':
    case 'BooleanLiteral':
      return node.value;
    case 'NullLiteral':
      return null;
    case 'TemplateLiteral': {
      const parts = listOf(node.expressions, scope).map(textOf);
      if (parts.includes(UNKNOWN_TEXT)) return UNKNOWN_TEXT;
      return node.quasis.map(({ value }, index) => `${value.cooked}${parts[index] ?? ''}`).join('');
    }
    case 'Identifier':
      return scope.read(node.name);
    case 'ThisExpression':
      return scope.read('this');
    case 'ArrayExpression':
      return writable(listOf(node.elements, scope));
    case 'ObjectExpression':
      return objectOf(node, scope);
    case 'ArrowFunctionExpression':
    case 'FunctionExpression':
      return functionOf(node, scope);
    case 'MemberExpression':
      return placeOf(node, scope).get();
    case 'OptionalMemberExpression':
      return optionalMember(node, scope)?.value;
    case 'CallExpression':
      return call(node, scope);
    case 'NewExpression':
      return construct(evaluate(node.callee, scope), listOf(node.arguments, scope));
    case 'UnaryExpression':
      return unary(node.operator, evaluate(node.argument, scope));
    case 'BinaryExpression':
      return binary(node.operator, evaluate(node.left, scope), evaluate(node.right, scope));
    case 'LogicalExpression':
      return logical(node, scope);
    case 'ConditionalExpression':
      return choose(
        evaluate(node.test, scope),
        () => evaluate(node.consequent, scope),
        () => evaluate(node.alternate, scope),
      );
    case 'AssignmentExpression':
      return assign(node, scope);
    case 'UpdateExpression': {
      const place = placeOf(node.argument, scope);
      const old = place.get();
      place.set(binary(node.operator[0], old, 1));
      return node.prefix ? place.get() : old;
    }
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
    case 'TSNonNullExpression':
      return evaluate(node.expression, scope);
    default:
      return refuse(node.type);
  }
}
