import type { Node } from '@babel/types';
import { refuse } from '../refusal.ts';
import { evaluate, keyOf } from './expressions.ts';
import { elementsOf, memberOf } from './library.ts';
import type { Scope } from './scope.ts';

/** Takes a value apart as a pattern says, and hands each part to `store` with the name or member it goes to. */
export function destructure(
  pattern: Node,
  value: unknown,
  scope: Scope,
  store: (target: Node, part: unknown) => void,
): void {
  if (pattern.type === 'AssignmentPattern') {
    destructure(pattern.left, value === undefined ? evaluate(pattern.right, scope) : value, scope, store);
  } else if (pattern.type === 'ArrayPattern') {
    const elements = elementsOf(value);
    for (const [index, element] of pattern.elements.entries()) {
      if (element !== null) destructure(element, elements[index], scope, store);
    }
  } else if (pattern.type === 'ObjectPattern') {
    for (const property of pattern.properties) {
      if (property.type === 'RestElement') refuse('a rest pattern');
      destructure(
        property.value,
        memberOf(value, keyOf(property.key, property.computed, scope)),
        scope,
        store,
      );
    }
  } else store(pattern, value);
}

export function declare(pattern: Node, value: unknown, scope: Scope, isVariable: boolean): void {
  destructure(pattern, value, scope, (target, part) =>
    scope.declare(target.type === 'Identifier' ? target.name : refuse(target.type), part, isVariable),
  );
}

export function namesIn(pattern: Node | null): string[] {
  if (pattern?.type === 'Identifier') return [pattern.name];
  if (pattern?.type === 'AssignmentPattern') return namesIn(pattern.left);
  if (pattern?.type === 'ObjectProperty') return namesIn(pattern.value);
  if (pattern?.type === 'ArrayPattern') return pattern.elements.flatMap(namesIn);
  return pattern?.type === 'ObjectPattern' ? pattern.properties.flatMap(namesIn) : [];
}
