import type { Edge, Model } from '../../../spec/model.ts';
import { blankFields, blankStencil, type Rule } from '../../../spec/scheme.ts';
import type { FaceFluxes } from '../../../spec/submesh.ts';
import type { KernelChoice } from '../schemes/catalogue.ts';
import { inflections } from '../schemes/laws.ts';
import { waveSpeed } from '../schemes/water/wetness.ts';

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
  /** K Δx of a boundary cell. `own` and `inner` are where it and the next cell start in `memory`. */
  boundarySpeed(memory: Float64Array, own: number, inner: number, outer: Edge): number;
  /** The fluxes between a boundary cell and its neighbour, where the bed rises by `rise` to the right. */
  boundaryFlux(memory: Float64Array, own: number, outer: Edge, onLeft: boolean, rise: number): FaceFluxes;
}

/** Where a cell's discharge and wave speed stand after its depth. */
const [Q, SPEED] = [2, 6];

function shallowWaterLayout(rule: Rule, g: number, dryDepth: number): Layout {
  const pair = blankStencil(2, 2);
  const [h, q] = pair.fields;
  const [flux, source] = blankFields(2, 2);
  return {
    module: 'shallow-water',
    stateWidth: 4,
    geometryWidth: 2,
    constants: [0, 0.5, g, 0.25 * g, dryDepth],
    geometryOf: ({ dx, z }, j) => [1 / dx[j], j + 1 < z.length ? z[j + 1] - z[j] : 0],
    prepare: (kernel, at) => void kernel.prepare(at.state, at.records, at.overlap),
    sweep: (kernel, at, withCfl, seconds, left, right) =>
      kernel.sweep(
        withCfl,
        at.state,
        at.records,
        at.overlap,
        at.geometry,
        seconds,
        left[0],
        left[1] + left[3],
        right[0],
        right[1] - right[3],
      ),
    boundarySpeed: (memory, own, inner, outer) =>
      Math.max(memory[own + SPEED], memory[inner + SPEED], waveSpeed(g, dryDepth, outer[0], outer[1])),
    boundaryFlux(memory, own, outer, onLeft, rise) {
      const place = onLeft ? 1 : 0;
      h[place] = memory[own];
      q[place] = memory[own + Q];
      h[1 - place] = outer[0];
      q[1 - place] = outer[1];
      pair.z[1] = rise;
      rule.flux(pair, 0, flux, source);
      return [flux[0], flux[1], source[0], source[1]];
    },
  };
}

export function layoutOf(choice: KernelChoice, rule: Rule): Layout {
  if (choice.law === 'shallow-water') return shallowWaterLayout(rule, choice.g, choice.dryDepth);
  const { parameter, alpha, scalarLaw } = choice;
  const [firstTurn = 0, secondTurn = 0] = scalarLaw.turningPoints ?? [];
  const peaks = choice.law === 'buckley-leverett' ? inflections(parameter) : [];
  const peakSpeeds = peaks.map((u) => Math.abs(scalarLaw.slope(u)));
  const cells = blankStencil(1, 3);
  const [u] = cells.fields;
  const [flux, source] = blankFields(2, 1);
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
    boundarySpeed(memory, own, inner, outer) {
      u[0] = outer[0];
      u[1] = memory[own];
      u[2] = memory[inner];
      return rule.speed(cells, 1);
    },
    boundaryFlux(memory, own, outer, onLeft) {
      u[0] = onLeft ? outer[0] : memory[own];
      u[1] = onLeft ? memory[own] : outer[0];
      rule.flux(cells, 0, flux, source);
      return [flux[0], source[0]];
    },
  };
}
