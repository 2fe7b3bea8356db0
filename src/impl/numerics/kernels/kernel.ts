import { readFileSync } from 'node:fs';
import { builtFile } from '../../../spec/built-files.ts';
import { type Edge, geometryIndex, type Model, submeshCount, submeshSize } from '../../../spec/model.ts';
import { blankFields, type Fields } from '../../../spec/scheme.ts';
import type { FaceFluxes, Side } from '../../../spec/submesh.ts';
import type { KernelChoice } from '../schemes/catalogue.ts';
import { type KernelExports, type Layout, layoutOf, type Placement } from './layouts.ts';

const PAGE_BYTES = 65_536;
const CONSTANTS_BYTES = 256;
const PAIR_BYTES = 16;

/** For each side of each submesh: where its two outermost cells are in memory, 1/Δx, and the rise of the bed. */
const [OWN, INNER, PER_DX, RISE, BOUNDARY_WIDTH] = [0, 1, 2, 3, 4];
const boundaryOf = (id: number, side: Side): number =>
  BOUNDARY_WIDTH * (side === 'left' ? 2 * id : 2 * id + 1);

const modules = new Map<string, WebAssembly.Module>();

function moduleNamed(name: string): WebAssembly.Module {
  const compiled =
    modules.get(name) ??
    new WebAssembly.Module(readFileSync(builtFile(`impl/numerics/kernels/${name}.wasm`)));
  modules.set(name, compiled);
  return compiled;
}

/** The present cells of some submeshes in the memory of a SIMD kernel, which steps them in place. */
export class Kernel {
  private readonly layout: Layout;
  private readonly exports: KernelExports;
  private readonly memory: Float64Array;
  private readonly placements: Placement[] = [];
  private readonly boundaries: Float64Array;

  constructor(
    private readonly model: Model,
    choice: KernelChoice,
    owned: readonly number[],
  ) {
    const layout = layoutOf(choice, model.rule);
    this.layout = layout;
    let used = CONSTANTS_BYTES;
    const reserve = (records: number, width: number): number => {
      const first = used + PAIR_BYTES * width;
      used += PAIR_BYTES * width * (records + 2);
      return first;
    };
    for (const id of owned) {
      const size = submeshSize(model, id);
      const records = Math.ceil(size / 2);
      const state = reserve(records, layout.stateWidth);
      this.placements[id] = {
        state,
        geometry: reserve(records, layout.geometryWidth),
        records,
        overlap: size % 2,
      };
    }
    const memory = new WebAssembly.Memory({ initial: Math.ceil(used / PAGE_BYTES) });
    this.exports = new WebAssembly.Instance(moduleNamed(layout.module), { env: { memory } })
      .exports as KernelExports;
    this.memory = new Float64Array(memory.buffer);
    this.memory.set(layout.constants.flatMap((value) => [value, value]));
    this.boundaries = new Float64Array(2 * BOUNDARY_WIDTH * submeshCount(model));
    for (const id of owned) this.load(id);
  }

  /** Returns the interior K, or 0 without `withCfl`. */
  sweep(id: number, withCfl: boolean, seconds: number, left: FaceFluxes, right: FaceFluxes): number {
    return this.layout.sweep(this.exports, this.placements[id], withCfl ? 1 : 0, seconds, left, right);
  }

  boundaryK(id: number, side: Side, outer: Edge): number {
    const { boundaries } = this;
    const at = boundaryOf(id, side);
    return (
      this.layout.boundarySpeed(this.memory, boundaries[at + OWN] | 0, boundaries[at + INNER] | 0, outer) *
      boundaries[at + PER_DX]
    );
  }

  boundaryFlux(id: number, side: Side, outer: Edge): FaceFluxes {
    const { boundaries } = this;
    const at = boundaryOf(id, side);
    return this.layout.boundaryFlux(
      this.memory,
      boundaries[at + OWN] | 0,
      outer,
      side === 'left',
      boundaries[at + RISE],
    );
  }

  edge(id: number, side: Side): Edge {
    const own = this.boundaries[boundaryOf(id, side) + OWN] | 0;
    return this.model.initial.length === 1 ? [this.memory[own]] : [this.memory[own], this.memory[own + 2]];
  }

  read(id: number): Fields {
    const fields = blankFields(this.model.initial.length, submeshSize(this.model, id));
    fields.forEach((values, field) => {
      for (let j = 0; j < values.length; j++) values[j] = this.memory[this.placeOf(id, j) + 2 * field];
    });
    return fields;
  }

  /** The raw records of a submesh, to be saved and put back. */
  records(id: number): Float64Array {
    const { state, records } = this.placements[id];
    const width = 2 * this.layout.stateWidth;
    return this.memory.subarray((state >> 3) - width, (state >> 3) + width * (records + 1));
  }

  private placeOf(id: number, j: number): number {
    const { state, records, overlap } = this.placements[id];
    const stride = 2 * this.layout.stateWidth;
    return (state >> 3) + (j < records ? stride * j : stride * (j - records + overlap) + 1);
  }

  private load(id: number): void {
    const { model, layout, memory } = this;
    const placement = this.placements[id];
    const { state, geometry, records, overlap } = placement;
    const [start, end] = [model.starts[id], model.starts[id + 1]];
    const isInterior = (j: number): boolean => j > start && j < end - 1;
    for (let lane = 0; lane < 2; lane++) {
      // Lane 1 also needs the face before its first cell.
      for (let record = -lane; record < records; record++) {
        const j = start + record + lane * (records - overlap);
        for (let field = 0; field < model.initial.length; field++) {
          memory[(state >> 3) + 2 * (layout.stateWidth * record + field) + lane] = model.initial[field][j];
        }
        layout.geometryOf(model, j, isInterior).forEach((value, slot) => {
          memory[(geometry >> 3) + 2 * (layout.geometryWidth * record + slot) + lane] = value;
        });
      }
    }
    layout.prepare(this.exports, placement);
    const riseTo = (j: number): number =>
      model.z[geometryIndex(model, j)] - model.z[geometryIndex(model, j - 1)];
    const last = end - start - 1;
    this.boundaries.set(
      [this.placeOf(id, 0), this.placeOf(id, 1), 1 / model.dx[start], riseTo(start)],
      boundaryOf(id, 'left'),
    );
    this.boundaries.set(
      [this.placeOf(id, last), this.placeOf(id, last - 1), 1 / model.dx[end - 1], riseTo(end)],
      boundaryOf(id, 'right'),
    );
  }
}
