/** Numbers tuples of integers in the order in which they are added. A Map of strings is ten times slower. */
export class TupleSet {
  size = 0;
  private tuples: Int32Array;
  /** Open addressing; a slot holds a tuple's number plus one. */
  private slots = new Int32Array(2 ** 12);

  constructor(private readonly width: number) {
    this.tuples = new Int32Array((width * this.slots.length) / 2);
  }

  read(number: number, into: Int32Array): void {
    for (let place = 0; place < this.width; place++) into[place] = this.tuples[number * this.width + place];
  }

  /** Returns whether the tuple is new. */
  add(tuple: Int32Array): boolean {
    const slot = this.slotOf(tuple);
    if (this.slots[slot] !== 0) return false;
    this.tuples.set(tuple, this.size * this.width);
    this.slots[slot] = ++this.size;
    if (2 * this.size === this.slots.length) this.grow();
    return true;
  }

  private slotOf(tuple: Int32Array): number {
    const { slots, tuples, width } = this;
    let hash = 0;
    for (let place = 0; place < width; place++)
      hash = Math.imul(hash ^ (hash >>> 15) ^ tuple[place], 0x2c1b3c6d);
    for (let slot = (hash ^ (hash >>> 14)) & (slots.length - 1); ; slot = (slot + 1) & (slots.length - 1)) {
      if (slots[slot] === 0) return slot;
      const first = (slots[slot] - 1) * width;
      let place = 0;
      while (place < width && tuples[first + place] === tuple[place]) place++;
      if (place === width) return slot;
    }
  }

  private grow(): void {
    const tuples = new Int32Array(2 * this.tuples.length);
    tuples.set(this.tuples);
    this.tuples = tuples;
    this.slots = new Int32Array(2 * this.slots.length);
    const tuple = new Int32Array(this.width);
    for (let number = 0; number < this.size; number++) {
      this.read(number, tuple);
      this.slots[this.slotOf(tuple)] = number + 1;
    }
  }
}
