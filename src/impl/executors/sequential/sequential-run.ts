import type { PendingEvents, Step } from '../../../spec/events.ts';
import type { CommittedUpdate, Edge } from '../../../spec/model.ts';
import type { Submesh } from '../../../spec/submesh.ts';
import type { Tick } from '../../../spec/time.ts';
import type { HasInteriorK } from '../../numerics/cells/cell-store.ts';
import type { Engine } from '../../numerics/cells/engine.ts';
import { Simulator } from '../../protocol/simulator/simulator.ts';
import type { TieBreak } from '../../protocol/simulator/tie-break.ts';
import { type RunOptions, TickByTick } from './tick-by-tick.ts';

/** Sees every event of a run. It stops the run by throwing from `afterTick`. */
export interface Inspector<Cells> {
  atStart(submeshes: readonly Submesh<Cells, Edge>[], pending: PendingEvents<Edge>): void;
  afterEvent(step: Step<Cells, Edge>): void;
  afterTick(τ: Tick, submeshes: readonly Submesh<Cells, Edge>[]): void;
}

export interface Inspection<Cells> {
  readonly tieBreak: TieBreak;
  readonly inspector?: Inspector<Cells>;
}

/** The `reference` executor: the pure transitions, in any order within a tick, open to inspection. */
export class SequentialRun<Cells extends HasInteriorK> extends TickByTick<Cells> {
  private readonly simulator: Simulator<Cells, Edge>;
  private readonly inspector: Inspector<Cells> | undefined;

  constructor(engine: Engine<Cells>, options: RunOptions & Inspection<Cells>) {
    super(engine, options);
    this.inspector = options.inspector;
    this.simulator = new Simulator(engine.protocol, options.tieBreak);
    for (const submesh of this.submeshes) this.noteStall(submesh);
    this.closeTick();
    this.inspector?.atStart(this.submeshes, this.simulator.queue);
  }

  get now(): Tick {
    return this.simulator.queue.now;
  }

  protected get submeshes(): readonly Submesh<Cells, Edge>[] {
    return this.simulator.submeshes;
  }

  nextTick(): readonly CommittedUpdate[] | undefined {
    const { simulator, inspector } = this;
    if (!simulator.queue.openNextTick()) return undefined;
    while (!simulator.tickIsOver) {
      const step = this.attemptStep();
      if (step === undefined) continue;
      const { before, after } = step;
      this.noteStall(after);
      if (this.failure === undefined) inspector?.afterEvent(step);
      if (after.tPrev !== before.tPrev) this.noteUpdate(after, before.tPrev, before.tNext > after.tPrev);
    }
    const updates = this.closeTick();
    inspector?.afterTick(this.now, this.submeshes);
    return updates;
  }

  private attemptStep(): Step<Cells, Edge> | undefined {
    const event = this.simulator.queue.take();
    try {
      return this.simulator.execute(event);
    } catch (error) {
      this.noteThrown(event.id, error);
      return undefined;
    }
  }
}
