import type { Model } from '../../spec/model.ts';
import type { FaceFluxes } from '../../spec/submesh.ts';
import type { KernelChoice } from '../schemes/catalogue.ts';
import { inflections } from '../schemes/laws.ts';

/** Where one submesh stands in a kernel's memory; assembly/lanes.ts describes the fold. */
export interface Placement {
  /** Byte addresses of the first record of state and of geometry. */
  readonly state: number;
  readonly geometry: number;
  readonly records: number;
  readonly overlap: number;
}

export type KernelExports = Readonly<Record<'sweep' | 'prepare', (...numbers: number[]) => number>>;

/** The TypeScript side of one kernel. */
export interface Layout {
  readonly module: string;
  /** Numbers for each cell in a record of state and of geometry. The fields come first. */
  readonly stateWidth: number;
  readonly geometryWidth: number;
  readonly constants: readonly number[];
  /** `isInterior` says whether a cell's K belongs to the interior of this submesh. */
  geometryOf(model: Model, j: number, isInterior: (j: number) => boolean): readonly number[];
  prepare(kernel: KernelExports, at: Placement): void;
  sweep(
    kernel: KernelExports,
    at: Placement,
    withCfl: number,
    seconds: number,
    left: FaceFluxes,
    right: FaceFluxes,
  ): number;
}

function shallowWaterLayout(g: number, dryDepth: number): Layout {
  return {
    module: 'shallow-water',
    stateWidth: 4,
    geometryWidth: 2,
    constants: [0, 0.5, g, 0.25 * g, dryDepth],
    geometryOf: ({ dx, z }, j) => [1 / dx[j], j + 1 < z.length ? z[j + 1] - z[j] : 0],
    prepare: (kernel, at) => void kernel.prepare(at.state, at.records, at.overlap),
    sweep: (kernel, at, withCfl, seconds, left, right) =>
      kernel.sweep(withCfl, at.state, at.records, at.overlap, at.geometry, seconds, left[0], left[1] + left[3], right[0], right[1] - right[3],
      ),
  };
}

export function layoutOf(choice: KernelChoice): Layout {
  if (choice.law === 'shallow-water') return shallowWaterLayout(choice.g, choice.dryDepth);
  const { parameter, alpha, scalarLaw } = choice;
  const [firstTurn = 0, secondTurn = 0] = scalarLaw.turningPoints ?? [];
  const peaks = choice.law === 'buckley-leverett' ? inflections(parameter) : [];
  const peakSpeeds = peaks.map((u) => Math.abs(scalarLaw.slope(u)));
  return {
    module: `${choice.law}-${choice.flux}`,
    stateWidth: 1,
    geometryWidth: 2,
    constants: [
      0,
      0.5,
      1,
      parameter,
      alpha,
      0.5 * scalarLaw.maxCurvature,
      firstTurn,
      secondTurn,
      ...peaks,
      ...peakSpeeds,
    ],
    geometryOf: ({ dx }, j, isInterior) => [1 / dx[j], isInterior(j) ? 1 / dx[j] : 0],
    prepare: () => undefined,
    sweep: (kernel, at, withCfl, seconds, left, right) =>
      kernel.sweep(withCfl, at.state, at.records, at.overlap, at.geometry, seconds, left[0], right[0]),
  };
}
