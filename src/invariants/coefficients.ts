import type { Model } from '../spec/model.ts';
import { blankFields, blankStencil, type Stencil } from '../spec/scheme.ts';
import { fluxError } from './rounding.ts';

/**
 * The paper's −C_j and D_j, from the numerical flux alone. A scheme without a monotone two-point flux has
 * no such quotients, and its declared K stands for both.
 */
export class Coefficients {
  /** −C_j of the cell last measured. */
  c = 0;
  /** D_j of the cell last measured. */
  d = 0;
  /** Its declared K_j Δx_j. */
  speed = 0;
  private readonly pair = blankStencil(1, 2);
  private readonly outputs = blankFields(2, 1);

  constructor(private readonly model: Pick<Model, 'scheme' | 'rule'>) {
    this.pair.dx.fill(1);
  }

  measure(cells: Stencil, j: number): void {
    const { rule, scheme } = this.model;
    const dx = cells.dx[j];
    this.speed = rule.speed(cells, j);
    if (!scheme.claims.monotoneFlux) {
      this.c = this.d = this.speed / dx;
      return;
    }
    const u = cells.fields[0];
    const left = u[j - 1];
    const centre = u[j];
    const right = u[j + 1];
    const across = this.flux(left, right);
    const size = Math.max(Math.abs(left), Math.abs(centre), Math.abs(right));
    const error = 2 * fluxError(Math.abs(across) + this.speed * size, rule.fluxNoise ?? 0);
    this.c = left === centre ? 0 : quotient(across - this.flux(centre, right), centre - left, error) / dx;
    this.d = centre === right ? 0 : quotient(this.flux(left, centre) - across, right - centre, error) / dx;
  }

  private flux(a: number, b: number): number {
    this.pair.fields[0][0] = a;
    this.pair.fields[0][1] = b;
    this.model.rule.flux(this.pair, 0, this.outputs[0], this.outputs[1]);
    return this.outputs[0][0];
  }
}

/** What the quotient is certain to reach. Between nearly equal values its numerator is all rounding. */
function quotient(fluxJump: number, valueJump: number, error: number): number {
  return Math.max(Math.abs(fluxJump) - error, 0) / Math.abs(valueJump);
}
