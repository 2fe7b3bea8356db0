import { fieldNames } from '../../spec/scheme.ts';
import { UNDERFLOW, ε } from '../rounding.ts';
import type { Conclusion } from './conclusion.ts';
import { printScale, Tally } from './tally.ts';
import type { TraceState } from './trace-state.ts';
import type { UpdateRule } from './update-rule.ts';

/**
 * Σ U_j Δx_j changes by what came through the ends. It is judged whenever all cells update together: at
 * other times some of it is in transit between a cell that has updated and one that has not.
 */
export class Conservation implements Conclusion {
  readonly tallies: readonly Tally[];
  private readonly ledgers: { readonly field: number; rounding: number }[];

  constructor(
    private readonly state: TraceState,
    private readonly updates: UpdateRule,
    tolerance: number,
  ) {
    const { scheme } = state.model;
    this.tallies = [new Tally('conservation', 'conclusion', true, tolerance)];
    this.ledgers = (scheme.claims.conserved ?? []).map((name) => ({
      field: fieldNames(scheme).indexOf(name),
      rounding: 0,
    }));
  }

  judge(time: number): void {
    const { updated, fields, cells, model } = this.state;
    for (const ledger of this.ledgers) {
      const { field } = ledger;
      ledger.rounding += 2 * ε * Math.abs(this.updates.inflow[field]);
      for (let index = 0; index < updated.size; index++) {
        const j = updated.members[index];
        ledger.rounding += this.updates.rounding[field][j] * model.dx[j] + UNDERFLOW;
      }
      if (updated.size < cells) continue;

      let gained = -this.updates.inflow[field];
      let rounding = ledger.rounding;
      let sensitivity = this.updates.inflowSensitivity[field];
      for (let j = 0; j < cells; j++) {
        const change = (fields[field][j] - model.initial[field][j]) * model.dx[j];
        gained += change;
        rounding += ε * (Math.abs(gained) + Math.abs(change));
        sensitivity += 2 * printScale(fields[field][j]) * model.dx[j];
      }
      const printed = Math.abs(gained) > rounding ? this.updates.printed?.ofMass(field, time) : 0;
      this.tallies[0].observe(-Math.abs(gained), rounding, sensitivity, -1, time, printed);
    }
  }
}
