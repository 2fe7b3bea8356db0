import { type Edge, type Model, submeshCount, submeshSize, submeshView } from '../../../spec/model.ts';
import type { Fields } from '../../../spec/scheme.ts';
import type { Submesh } from '../../../spec/submesh.ts';
import type { Tick } from '../../../spec/time.ts';
import type { CellStore, HasInteriorK } from '../../numerics/cells/cell-store.ts';
import { SchemePhysics } from '../../numerics/cells/scheme-physics.ts';
import { BIN, INTERVALS, LISTED, LISTED_UPDATES, type Recording, STATS, WORK } from './recording.ts';

/** Writes one worker's share of a recording. */
export class Recorder {
  private isListing = true;

  constructor(
    private readonly model: Model,
    readonly recording: Recording,
    private readonly worker: number,
  ) {}

  committed(id: number, from: Tick, to: Tick, forced: boolean): void {
    const { work, bins, columnStride } = this.recording;
    const interval = this.intervalOf(to);
    work[(this.worker * INTERVALS + interval) * WORK.width + WORK.committed] += submeshSize(this.model, id);
    if (id % columnStride === 0) {
      const bin = ((id / columnStride) * INTERVALS + interval) * BIN.width;
      bins[bin + BIN.updates]++;
      bins[bin + BIN.forced] += forced ? 1 : 0;
      bins[bin + BIN.ticks] += to - from;
      bins[bin + BIN.longest] = Math.max(bins[bin + BIN.longest], to - from);
    }
    if (!this.isListing) return;
    const place = Atomics.add(this.recording.listedCount, 0, 1);
    this.isListing = place < LISTED_UPDATES;
    if (this.isListing) this.recording.listed.set([id, from, to, forced ? 1 : 0], place * LISTED.width);
  }

  rolledBack(id: number, tick: Tick): void {
    const place = (this.worker * INTERVALS + this.intervalOf(tick)) * WORK.width;
    this.recording.work[place + WORK.rolledBack] += submeshSize(this.model, id);
  }

  /** Notes the values that a submesh has at the sample with this index. */
  sample(index: number, id: number, fields: Fields): void {
    const { stats, profiles, profileCells } = this.recording;
    const start = this.model.starts[id];
    fields.forEach((values, field) => {
      const place = ((index * submeshCount(this.model) + id) * fields.length + field) * STATS.width;
      stats.set(statsOf(values, this.model.dx, start), place);
      const profile = (index * fields.length + field) * profileCells.length;
      // The profile's cells are evenly spread, so the search can start next to the first that is wanted.
      let point = Math.max(0, Math.floor((start / this.model.dx.length) * (profileCells.length - 1)) - 1);
      for (; profileCells[point] < start + values.length; point++) {
        if (profileCells[point] >= start) profiles[profile + point] = values[profileCells[point] - start];
      }
    });
  }

  /** The first and the last sample, which need no step. */
  sampleEnds(final: Fields): void {
    for (let id = 0; id < submeshCount(this.model); id++) {
      this.sample(0, id, submeshView(this.model, this.model.initial, id));
      this.sample(this.recording.sampleTicks.length - 1, id, submeshView(this.model, final, id));
    }
  }

  private intervalOf(tick: Tick): number {
    return Math.min(INTERVALS, Math.ceil((tick / this.model.timeline.endTick) * INTERVALS)) - 1;
  }
}

/** In the order of STATS. */
function statsOf(values: Float64Array, dx: Float64Array, start: number): number[] {
  let min = values[0];
  let max = values[0];
  let mass = values[0] * dx[start];
  let variation = 0;
  for (let j = 1; j < values.length; j++) {
    const value = values[j];
    if (value < min) min = value;
    if (value > max) max = value;
    mass += value * dx[start + j];
    variation += Math.abs(value - values[j - 1]);
  }
  return [min, max, mass, variation, values[0], values[values.length - 1]];
}

/**
 * Samples a submesh just before the step that carries it past a sample time. A step that is rolled back is
 * covered again by another, which writes over its samples, so these need no commit.
 */
export class SampledPhysics<Cells extends HasInteriorK> extends SchemePhysics<Cells> {
  /** For each submesh, the first sample at or after its last update; found again after a rollback. */
  private readonly nextSample: Int32Array;

  constructor(
    model: Model,
    store: CellStore<Cells>,
    private readonly recorder: Recorder,
  ) {
    super(model, store);
    this.nextSample = new Int32Array(submeshCount(model)).fill(1);
  }

  override step(submesh: Submesh<Cells, Edge>, to: Tick): Cells {
    const { sampleTicks } = this.recorder.recording;
    const { id, tPrev, cells } = submesh;
    let index = this.nextSample[id];
    while (index > 1 && sampleTicks[index - 1] >= tPrev) index--;
    if (sampleTicks[index] < to) {
      const fields = this.store.read(id, cells);
      for (; sampleTicks[index] < to; index++) this.recorder.sample(index, id, fields);
    }
    this.nextSample[id] = index;
    return super.step(submesh, to);
  }
}
