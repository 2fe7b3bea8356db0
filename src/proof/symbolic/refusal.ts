/** The executor met something that it does not understand. Nothing is proved about such code. */
export class Refusal extends Error {
  override readonly name = 'Refusal';
  /** The file and line, once known. */
  place: string | null = null;
}

export function refuse(what: string): never {
  throw new Refusal(`cannot execute ${what} symbolically`);
}
