/** A binary min-heap of the ids 0 to size − 1, in which an id can be moved or removed by name. */
export class IndexedHeap {
  private readonly keys: Float64Array;
  private readonly ids: Int32Array;
  private readonly places: Int32Array;
  private length = 0;

  constructor(size: number) {
    this.keys = new Float64Array(size);
    this.ids = new Int32Array(size);
    this.places = new Int32Array(size).fill(-1);
  }

  /** Infinity when empty. */
  get leastKey(): number {
    return this.length === 0 ? Infinity : this.keys[this.ids[0]];
  }

  get leastId(): number {
    return this.ids[0];
  }

  /** A key of Infinity removes the id. */
  set(id: number, key: number): void {
    const place = this.places[id];
    if (place >= 0 && this.keys[id] === key) return;
    this.keys[id] = key;
    if (key !== Infinity) {
      this.sift(place < 0 ? this.length++ : place, id);
    } else if (place >= 0) {
      this.places[id] = -1;
      if (place < --this.length) this.sift(place, this.ids[this.length]);
    }
  }

  private precedes(a: number, b: number): boolean {
    return this.keys[a] < this.keys[b];
  }

  private sift(start: number, id: number): void {
    const { ids, length } = this;
    let place = start;
    while (place > 0 && this.precedes(id, ids[(place - 1) >> 1])) place = this.pull((place - 1) >> 1, place);
    for (let child = 2 * place + 1; child < length; child = 2 * place + 1) {
      if (child + 1 < length && this.precedes(ids[child + 1], ids[child])) child++;
      if (!this.precedes(ids[child], id)) break;
      place = this.pull(child, place);
    }
    ids[place] = id;
    this.places[id] = place;
  }

  private pull(from: number, hole: number): number {
    this.ids[hole] = this.ids[from];
    this.places[this.ids[hole]] = hole;
    return from;
  }
}
