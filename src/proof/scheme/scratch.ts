import { isNum, real, refuse } from '../symbolic/index.ts';
import { decisionsSoFar } from '../symbolic/paths/explore.ts';
import { type Fields, tentatively, write } from '../symbolic/paths/heap.ts';

export const isLeftOver = (name: string): boolean => name.startsWith('left over ');

/**
 * Makes calls that may share scratch space. Before each, every number that any of them can write is made
 * unknown, so nothing is proved that depends on what an earlier call left behind.
 */
export function withScratchUnknown<Result>(calls: readonly (() => Result)[]): Result[] {
  const scratch: [object: Fields, key: string][] = [];
  const decisions = decisionsSoFar();
  for (;;) {
    const known = scratch.length;
    const results = calls.map((call, index) => {
      const [result, writes] = tentatively(() => {
        for (const [place, [object, key]] of scratch.entries())
          write(object, key, real(`left over ${place} before call ${index}`));
        return call();
      });
      if (decisionsSoFar() > decisions) refuse('a rule whose paths cannot be joined');
      for (const [object, fields] of writes) {
        for (const [key, value] of fields) {
          if (!isNum(value) || !isNum(object[key])) refuse(`a rule that keeps "${key}" between calls`);
          if (!scratch.some(([other, name]) => other === object && name === key)) scratch.push([object, key]);
        }
      }
      return result;
    });
    if (scratch.length === known) return results;
  }
}
