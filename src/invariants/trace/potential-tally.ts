import { type ClaimResult, type Place, Tally } from './tally.ts';

/** One wrong value breaks the update rule when it is written, and again when it is left behind. */
const BATCHES_OF_ONE_FAULT = 2;

/** The verdict on `tv-potential`, which lapses with its hypotheses, and whose places are faces. */
export class PotentialTally extends Tally {
  /** Why the rest of the trace is not judged. */
  lapse: string | null = null;
  private readonly faces = { worst: 0, violated: 0 };
  private leastMargin = Infinity;
  private readonly counts = { moves: 0, strays: 0, strayBatches: 0 };

  constructor(tolerance: number) {
    super('tv-potential', 'conclusion', true, tolerance);
  }

  /** Names the face of the next observation. */
  blame(face: number, margin: number): void {
    if (this.firstViolation === null) this.faces.violated = face;
    if (margin >= this.leastMargin) return;
    this.leastMargin = margin;
    this.faces.worst = face;
  }

  /** Notes how many cells of a batch moved or should have, and how many of them broke the update rule. */
  count(moves: number, strays: number): void {
    this.counts.moves += moves;
    this.counts.strays += strays;
    if (strays > 0) this.counts.strayBatches++;
  }

  override result(): ClaimResult {
    const { moves, strays, strayBatches } = this.counts;
    // Φ is made of this rule's coefficients. Under another rule it may rise with nothing wrong.
    if (strayBatches > BATCHES_OF_ONE_FAULT && 2 * strays > moves)
      return this.unjudged('most updates follow another rule than the one that Φ is made for');
    const result = super.result();
    if (this.lapse !== null && result.verdict !== 'violated') return this.unjudged(this.lapse);
    const at = <Known extends Place>(place: Known | null, face: number): Known | null =>
      place && { ...place, face };
    return {
      ...result,
      worstAt: at(result.worstAt, this.faces.worst),
      firstViolation: at(result.firstViolation, this.faces.violated),
    };
  }

  private unjudged(note: string): ClaimResult {
    return { ...new Tally(this.name, 'conclusion', false, 0).result(), note };
  }
}
