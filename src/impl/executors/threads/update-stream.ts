import { type CommittedUpdate, type Model, submeshSize } from '../../../spec/model.ts';
import type { Tick } from '../../../spec/time.ts';

/** Updates cross between threads as one array: tick, submesh, then each field in turn. */
export function pack(updates: readonly CommittedUpdate[]): Float64Array<ArrayBuffer> {
  const packed = new Float64Array(
    updates.reduce((length, { fields }) => length + 2 + fields.length * fields[0].length, 0),
  );
  let at = 0;
  for (const { tick, submesh, fields } of updates) {
    packed[at++] = tick;
    packed[at++] = submesh;
    for (const values of fields) {
      packed.set(values, at);
      at += values.length;
    }
  }
  return packed;
}

interface Held {
  readonly update: CommittedUpdate;
  readonly worker: number;
  readonly numbers: number;
}

/** Puts the workers' streams into the order of the trace. */
export class UpdateMerger {
  private held: Held[] = [];
  private readonly untils: Tick[];

  constructor(
    private readonly model: Model,
    workers: number,
    private readonly emit: (update: CommittedUpdate, worker: number, numbers: number) => void,
  ) {
    this.untils = Array(workers).fill(0);
  }

  add(worker: number, until: Tick, packed: Float64Array): void {
    for (let at = 0; at < packed.length; ) {
      const [tick, submesh] = [packed[at], packed[at + 1]];
      const size = submeshSize(this.model, submesh);
      const first = at + 2;
      const fields = this.model.initial.map((_, field) =>
        packed.subarray(first + field * size, first + (field + 1) * size),
      );
      const numbers = 2 + fields.length * size;
      this.held.push({ update: { tick, submesh, fields }, worker, numbers });
      at += numbers;
    }
    this.untils[worker] = until;

    const complete = Math.min(...this.untils);
    const ready = this.held.filter(({ update }) => update.tick < complete);
    this.held = this.held.filter(({ update }) => update.tick >= complete);
    ready.sort((a, b) => a.update.tick - b.update.tick || a.update.submesh - b.update.submesh);
    for (const { update, worker: sender, numbers } of ready) this.emit(update, sender, numbers);
  }
}
