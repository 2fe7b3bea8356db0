import { readFileSync } from 'node:fs';
import { type Model, submeshSize } from '../../spec/model.ts';
import { blankFields, type Fields } from '../../spec/scheme.ts';
import type { FaceFluxes } from '../../spec/submesh.ts';
import { builtFile } from '../built-files.ts';
import type { KernelChoice } from '../schemes/catalogue.ts';
import { type KernelExports, type Layout, layoutOf, type Placement } from './layouts.ts';

const PAGE_BYTES = 65_536;
const CONSTANTS_BYTES = 256;
const PAIR_BYTES = 16;

const modules = new Map<string, WebAssembly.Module>();

function moduleNamed(name: string): WebAssembly.Module {
  const compiled =
    modules.get(name) ?? new WebAssembly.Module(readFileSync(builtFile(`impl/kernels/${name}.wasm`)));
  modules.set(name, compiled);
  return compiled;
}

/** The present cells of some submeshes in the memory of a SIMD kernel, which steps them in place. */
export class Kernel {
  private readonly layout: Layout;
  private readonly exports: KernelExports;
  private readonly memory: Float64Array;
  private readonly placements: Placement[] = [];

  constructor(
    private readonly model: Model,
    choice: KernelChoice,
    owned: readonly number[],
  ) {
    const layout = layoutOf(choice);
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
    for (const id of owned) this.load(id);
  }

  /** Returns the interior K, or 0 without `withCfl`. */
  sweep(id: number, withCfl: boolean, seconds: number, left: FaceFluxes, right: FaceFluxes): number {
    return this.layout.sweep(this.exports, this.placements[id], withCfl ? 1 : 0, seconds, left, right);
  }

  copy(id: number, first: number, count: number, into: Fields, at: number): void {
    const { memory } = this;
    const { state, records, overlap } = this.placements[id];
    const stride = 2 * this.layout.stateWidth;
    for (let field = 0; field < into.length; field++) {
      const values = into[field];
      const lane0 = (state >> 3) + 2 * field;
      const lane1 = lane0 + 1 - stride * (records - overlap);
      for (let j = first; j < first + count; j++) {
        values[at + j - first] = memory[(j < records ? lane0 : lane1) + stride * j];
      }
    }
  }

  read(id: number): Fields {
    const fields = blankFields(this.model.initial.length, submeshSize(this.model, id));
    this.copy(id, 0, fields[0].length, fields, 0);
    return fields;
  }

  /** The raw records of a submesh, to be saved and put back. */
  records(id: number): Float64Array {
    const { state, records } = this.placements[id];
    const width = 2 * this.layout.stateWidth;
    return this.memory.subarray((state >> 3) - width, (state >> 3) + width * (records + 1));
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
  }
}
