import { blankFields } from '../../spec/scheme.ts';
import type { DataErrors } from './data-errors.ts';
import type { TraceState } from './trace-state.ts';

/**
 * How far the errors of a file's numbers can move an update. A value moves the fluxes that read it by its error
 * times the speed. A time moves an integral by its error times the jump of the flux at that time.
 */
export class PrintedUpdate {
  /** Since each cell's last update: ∫ the errors of its two fluxes, and how far those fluxes have jumped. */
  private readonly ofFluxes: Float64Array[];
  private readonly jumps: Float64Array[];
  private readonly latest: Float64Array[];
  private readonly ofInflow: Float64Array;
  private readonly ofValues: Float64Array;

  constructor(
    private readonly state: TraceState,
    private readonly errors: DataErrors,
  ) {
    const count = state.fields.length;
    [this.ofFluxes, this.jumps] = [0, 1].map(() => blankFields(count, state.cells));
    this.latest = blankFields(count, state.faces);
    [this.ofInflow, this.ofValues] = blankFields(2, count);
  }

  /** Notes a span of `seconds` over which a face had this flux, and which ended at `time`. */
  atFace(face: number, flux: Float64Array, speed: number, seconds: number, time: number): void {
    const { state, ofValues } = this;
    let ofAll = 0;
    for (let field = 0; field < flux.length; field++) {
      const values = state.padded.fields[field];
      let size = 0;
      for (let place = face; place < face + 2 * state.reach; place++)
        size = Math.max(size, Math.abs(values[place]));
      ofValues[field] = this.errors.value(size);
      ofAll += ofValues[field];
    }
    const left = state.cellAt(face - 1);
    const right = state.cellAt(face);
    for (let field = 0; field < flux.length; field++) {
      const error = 2 * seconds * this.fluxError(field, speed, ofAll);
      const jump = Math.abs(flux[field] - this.latest[field][face]);
      const isFirst = seconds >= time;
      this.latest[field][face] = flux[field];
      if (left >= 0) this.receive(field, left, error, isFirst ? 0 : jump);
      if (right >= 0) this.receive(field, right, error, isFirst ? 0 : jump);
      if (left < 0 || right < 0) this.ofInflow[field] += error + jump * this.errors.time(time);
    }
  }

  /** For the update of cell j, by `change` in `seconds`. It starts the cell's next step. */
  ofUpdate(field: number, j: number, change: number, seconds: number, time: number): number {
    const { errors, state } = this;
    const [before, after] = [state.fields[field][j], state.staged[field][j]];
    const dx = state.model.dx[j];
    const rate = Math.max(Math.abs(change), Math.abs(after - before)) / seconds;
    const ofTimes = errors.time(time) * (2 * rate + (3 * this.jumps[field][j]) / dx);
    const total = errors.value(before) + errors.value(after) + this.ofFluxes[field][j] / dx + ofTimes;
    this.ofFluxes[field][j] = this.jumps[field][j] = 0;
    return total;
  }

  /** For Σ U_j Δx_j less what has come in through the ends. */
  ofMass(field: number, time: number): number {
    const { errors, state } = this;
    const { dx, initial, ends } = state.model;
    const atEnds = ends ? Math.abs(this.latest[field][0]) + Math.abs(this.latest[field][state.cells]) : 0;
    let total = this.ofInflow[field] + atEnds * errors.time(time);
    for (let j = 0; j < state.cells; j++)
      total += (errors.value(state.fields[field][j]) + errors.value(initial[field][j])) * dx[j];
    return total;
  }

  /** From one side of a face, whose fields have errors that sum to `ofAll`. */
  private fluxError(field: number, speed: number, ofAll: number): number {
    // Moment k reads all the others, at its faces and in its volume, with the weight 2k + 1.
    if (this.state.model.scheme.fields === undefined)
      return speed * ofAll * (field === 0 ? 1 : 2 * (2 * field + 1));
    // In a wave equation, the derivatives of each flux by the other field are 1 and the speed squared.
    return speed * this.ofValues[field] + Math.max(1, speed * speed) * (ofAll - this.ofValues[field]);
  }

  private receive(field: number, j: number, error: number, jump: number): void {
    this.ofFluxes[field][j] += error;
    this.jumps[field][j] += jump;
  }
}
