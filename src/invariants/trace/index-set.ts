/** A set of indices that lists its members in the order they came, and empties in proportion to them. */
export class IndexSet {
  readonly members: Int32Array;
  size = 0;
  private readonly present: Uint8Array;

  constructor(capacity: number) {
    this.members = new Int32Array(capacity);
    this.present = new Uint8Array(capacity);
  }

  has(index: number): boolean {
    return this.present[index] === 1;
  }

  add(index: number): void {
    if (this.present[index] === 1) return;
    this.present[index] = 1;
    this.members[this.size++] = index;
  }

  clear(): void {
    while (this.size > 0) this.present[this.members[--this.size]] = 0;
  }
}
