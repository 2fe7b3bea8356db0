import type { FaceFluxes } from '../../spec/submesh.ts';

/** Copying a submesh costs about half a step, so this spacing costs under 1%. */
const WIDEST_SPACING = 64;

export interface LoggedStep {
  readonly seconds: number;
  readonly left: FaceFluxes;
  readonly right: FaceFluxes;
}

interface Checkpoint {
  readonly version: number;
  readonly records: Float64Array;
  /** The steps taken from here. */
  readonly steps: LoggedStep[];
}

/**
 * The past of a submesh that is stepped in place: a copy now and then, and the steps in between, which are
 * taken again after a rollback. Copies come closer together where rollbacks happen.
 */
export class Checkpoints {
  private readonly saved: Checkpoint[] = [];
  private spare: Float64Array | undefined;
  private spacing = 8;

  constructor(private readonly records: Float64Array) {}

  /** Call before stepping from `version`. */
  log(version: number, step: LoggedStep): void {
    const last = this.saved.at(-1);
    if (last !== undefined && last.steps.length < this.spacing) {
      last.steps.push(step);
      return;
    }
    const records = this.spare ?? new Float64Array(this.records.length);
    this.spare = undefined;
    records.set(this.records);
    this.saved.push({ version, records, steps: [step] });
    this.spacing = Math.min(2 * this.spacing, WIDEST_SPACING);
  }

  /** Puts back the last copy at or before `version`, and returns the steps that lead on to it. */
  rewind(version: number): readonly LoggedStep[] {
    while (this.saved[this.saved.length - 1].version > version) this.spare = this.saved.pop()?.records;
    const last = this.saved[this.saved.length - 1];
    this.records.set(last.records);
    last.steps.length = version - last.version;
    this.spacing = 2;
    return last.steps;
  }

  forgetBefore(version: number): void {
    while (this.saved.length > 1 && this.saved[1].version <= version)
      this.spare = this.saved.shift()?.records;
  }
}
