import { blankFields } from '../../spec/scheme.ts';
import { VolumeTerm } from '../volume-term.ts';
import type { TraceState } from './trace-state.ts';

/** Takes one cell from its values after the fluxes through what the rule does within it. */
export class CellPrediction {
  /** The caller fills these three, field by field; `finish` changes the first two. */
  readonly values: Float64Array;
  readonly rounding: Float64Array;
  /** What a tolerance and a file's digits allow besides. */
  readonly granted: Float64Array;
  private readonly trial: Float64Array[];
  private readonly volume: VolumeTerm | undefined;

  constructor(private readonly state: TraceState) {
    const count = state.fields.length;
    [this.values, this.rounding, this.granted] = blankFields(3, count);
    this.trial = blankFields(count, 1);
    this.volume = state.model.rule.volume && new VolumeTerm(state.model);
  }

  finish(j: number, seconds: number): void {
    if (this.volume) this.addVolumeTerm(this.volume, j, seconds);
    if (this.state.model.rule.settle) this.settle(j);
  }

  private addVolumeTerm(volume: VolumeTerm, j: number, seconds: number): void {
    const { staged, padded, reach } = this.state;
    volume.predicted.set(this.values);
    volume.errors.set(this.rounding);
    for (let field = 0; field < staged.length; field++) volume.actual[field] = staged[field][j];
    volume.apply(padded, j + reach, seconds);
    this.values.set(volume.predicted);
    this.rounding.set(volume.errors);
  }

  /** Settling may jump at a threshold, so it is shown the actual values wherever those are close enough. */
  private settle(j: number): void {
    const { values, rounding, granted, trial } = this;
    const { staged, model } = this.state;
    const shown = (field: number): number =>
      Math.abs(values[field] - staged[field][j]) <= rounding[field] + granted[field]
        ? staged[field][j]
        : values[field];
    for (let field = 0; field < trial.length; field++) trial[field][0] = shown(field);
    model.rule.settle?.(trial, 0);
    for (let field = 0; field < trial.length; field++) {
      if (trial[field][0] !== shown(field)) values[field] = trial[field][0];
    }
  }
}
