import type { Edge, Model } from '../spec/model.ts';
import { blankFields, type Fields, fieldNames } from '../spec/scheme.ts';
import type { Submesh } from '../spec/submesh.ts';
import type { Tick } from '../spec/time.ts';
import type { Finding } from '../spec/violation.ts';
import { finding } from './finding.ts';
import type { History } from './history.ts';
import { CFL_ERROR, meanError, UNDERFLOW, ε } from './rounding.ts';

export interface HasFields {
  readonly fields: Fields;
}

type Checked = Submesh<HasFields, Edge>;

/** CR1: a submesh that has not updated still has the values of its last update. */
export function checkUnchanged(
  model: Model,
  history: History,
  { id, cells }: Checked,
  found: Finding[],
): void {
  history.fields.forEach((recorded, field) => {
    const j = recorded.findIndex((value, cell) => value !== cells.fields[field][cell]);
    if (j < 0) return;
    const values = { cell: model.starts[id] + j, was: recorded[j], is: cells.fields[field][j] };
    found.push(finding('CR', 'unchanged', id, null, values));
  });
}

/** Scratch space, shared by all submeshes of a model, for what the update rule predicts. */
export class Prediction {
  readonly values: Float64Array[];
  readonly errors: Float64Array[];

  constructor(
    private readonly model: Model,
    largestSubmesh: number,
  ) {
    this.values = blankFields(model.initial.length, largestSubmesh);
    this.errors = blankFields(model.initial.length, largestSubmesh);
  }

  /** The paper's equation (update), from the record. Both sides must have been integrated to τ. */
  compute(history: History, τ: Tick): void {
    const { rule, scheme, timeline } = this.model;
    const { padded, size, flux, source } = history;
    const count = flux.length;
    const ticks = τ - history.tPrev;
    padded.age.fill((ticks / 2) * timeline.dtMin);
    for (let field = 0; field < count; field++) {
      for (let j = 0; j < size; j++) {
        this.values[field][j] = history.fields[field][j];
        this.errors[field][j] = 3 * ε * Math.abs(history.fields[field][j]) + UNDERFLOW;
      }
    }
    for (let face = 0; face <= size; face++) {
      const depth = Math.min(face, size - face);
      const rim = depth < scheme.reach ? history[face === depth ? 'left' : 'right'] : undefined;
      if (rim === undefined) rule.flux(padded, scheme.reach + face - 1, flux, source);
      for (let field = 0; field < count; field++) {
        const slot = 2 * count * depth + field;
        const moved = rim ? rim.integral[slot] : flux[field] * ticks;
        const made = rim ? rim.integral[slot + count] : source[field] * ticks;
        const largest = rim
          ? rim.largest[slot] + rim.largest[slot + count]
          : Math.abs(flux[field]) + Math.abs(source[field]);
        const error = 2 * ticks * meanError(largest, rim?.pieces ?? 1);
        if (face > 0) this.add(history, field, face - 1, made - moved, error);
        if (face < size) this.add(history, field, face, made + moved, error);
      }
    }
  }

  private add(history: History, field: number, j: number, integral: number, error: number): void {
    const perTick = this.model.timeline.dtMin / history.padded.dx[this.model.scheme.reach + j];
    this.values[field][j] += perTick * integral;
    this.errors[field][j] += perTick * error;
  }
}

/** CR2: an update gives what the update rule predicts. */
export function checkUpdateRule(
  model: Model,
  history: History,
  prediction: Prediction,
  after: Checked,
  found: Finding[],
): void {
  const { values, errors } = prediction;
  const actual = after.cells.fields;
  prediction.compute(history, after.tPrev);
  for (let j = 0; j < history.size; j++) {
    // Settling may jump at a threshold, so it is shown the actual value wherever that is within rounding.
    for (let field = 0; field < actual.length; field++) {
      if (Math.abs(values[field][j] - actual[field][j]) <= errors[field][j])
        values[field][j] = actual[field][j];
    }
    model.rule.settle?.(values, j);
    for (let field = 0; field < actual.length; field++) {
      if (Math.abs(values[field][j] - actual[field][j]) <= errors[field][j]) continue;
      const place = { cell: model.starts[after.id] + j, field: fieldNames(model.scheme)[field] };
      const evidence = { expected: values[field][j], actual: actual[field][j], tolerance: errors[field][j] };
      found.push(finding('CR', 'update-rule', after.id, null, { ...place, ...evidence }));
      return;
    }
  }
}

/** CR3 to CR8: the buffers hold the flux integrals, and each K bounds its coefficient over its span. */
export function checkInterfaces(history: History, after: Checked, found: Finding[]): void {
  for (const neigh of [after.left, after.right]) {
    const { side, kInt, kExt } = neigh;
    const record = history[side];
    const ticks = Math.max(record.neighbourTPrev - history.tPrev, 0);
    for (let slot = 0; slot < record.integral.length; slot++) {
      const expected = record.integral[slot];
      const actual = neigh.meanFlux.length === 0 ? 0 : neigh.meanFlux[slot] * Math.max(ticks, 1);
      if (Math.abs(actual - expected) <= 2 * ticks * meanError(record.largest[slot], record.pieces)) continue;
      found.push(finding('CR', 'flux-integral', after.id, side, { expected, actual, ticks }));
      break;
    }

    // Stronger than the paper's open intervals: the present values count too, as ⌈t⌉ relies on them.
    const internal = Math.max(record.internalBefore, record.internalNow);
    const external = Math.max(record.externalBefore, record.externalNow);
    const bounds = (k: number, coefficient: number): boolean =>
      k * (1 + CFL_ERROR) + UNDERFLOW >= coefficient;
    if (!bounds(kInt, internal))
      found.push(finding('CR', 'k-internal', after.id, side, { kInt, coefficient: internal }));
    if (!bounds(kExt, external))
      found.push(finding('CR', 'k-external', after.id, side, { kExt, coefficient: external }));
  }
}
