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
    return this.length === 0 ? Infinity : this.keys[0];
  }

  get leastId(): number {
    return this.ids[0];
  }

  /** A key of Infinity removes the id. */
  set(id: number, key: number): void {
    const place = this.places[id];
    if (key !== Infinity) {
      if (place < 0) this.sift(this.length++, id, key);
      else if (this.keys[place] !== key) this.sift(place, id, key);
    } else if (place >= 0) {
      this.places[id] = -1;
      const last = --this.length;
      if (place < last) this.sift(place, this.ids[last], this.keys[last]);
    }
  }

  private sift(start: number, id: number, key: number): void {
    const { keys, length } = this;
    let place = start;
    while (place > 0 && keys[(place - 1) >> 1] > key) place = this.pull((place - 1) >> 1, place);
    for (let child = 2 * place + 1; child < length; child = 2 * place + 1) {
      if (child + 1 < length && keys[child + 1] < keys[child]) child++;
      if (keys[child] >= key) break;
      place = this.pull(child, place);
    }
    keys[place] = key;
    this.ids[place] = id;
    this.places[id] = place;
  }

  private pull(from: number, hole: number): number {
    this.keys[hole] = this.keys[from];
    this.ids[hole] = this.ids[from];
    this.places[this.ids[hole]] = hole;
    return from;
  }
}
