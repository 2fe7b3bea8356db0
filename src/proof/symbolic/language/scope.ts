import type { Node } from '@babel/types';
import { type Fields, writable, write } from '../paths/heap.ts';
import { Refusal, refuse } from '../refusal.ts';
import { GLOBALS } from './globals.ts';

export class Scope {
  private readonly values: Fields = writable(Object.create(null));
  private readonly imports = new Map<string, () => unknown>();
  private readonly variables = new Set<string>();
  /** Names that a later statement of the block declares. They hide outer names from the block's start. */
  private readonly reserved = new Set<string>();

  constructor(private readonly outer: Scope | null) {}

  reserve(name: string): void {
    this.reserved.add(name);
  }

  declare(name: string, value: unknown, isVariable: boolean): void {
    if (isVariable) this.variables.add(name);
    write(this.values, name, value);
  }

  declareImport(name: string, read: () => unknown): void {
    this.imports.set(name, read);
  }

  read(name: string): unknown {
    if (name in this.values) return this.values[name];
    if (this.reserved.has(name)) refuse(`"${name}" before its declaration`);
    const imported = this.imports.get(name);
    if (imported !== undefined) return imported();
    if (this.outer !== null) return this.outer.read(name);
    return Object.hasOwn(GLOBALS, name) ? GLOBALS[name] : refuse(`"${name}"`);
  }

  assign(name: string, value: unknown): void {
    if (this.variables.has(name)) write(this.values, name, value);
    else if (name in this.values || this.reserved.has(name) || this.outer === null)
      refuse(`a write to "${name}"`);
    else this.outer.assign(name, value);
  }

  /** A copy for the next round of a `for` loop, whose closures each keep their own counter. */
  nextRound(): Scope {
    const next = new Scope(this.outer);
    for (const name in this.values) next.declare(name, this.values[name], this.variables.has(name));
    return next;
  }
}

/** Runs a task, and tells any refusal where in the source it arose. */
export function at<Result>(node: Node, task: () => Result): Result {
  try {
    return task();
  } catch (error) {
    if (error instanceof Refusal && error.place === null) {
      error.place = `${node.loc?.filename}:${node.loc?.start.line}`;
      error.message += ` (${error.place})`;
    }
    throw error;
  }
}
