import { RunError } from '../../../spec/errors.ts';
import type { PendingEvents, Step } from '../../../spec/events.ts';
import type { CommittedUpdate, Edge } from '../../../spec/model.ts';
import { blankFields, type Fields } from '../../../spec/scheme.ts';
import type { Submesh } from '../../../spec/submesh.ts';
import type { Tick } from '../../../spec/time.ts';
import type { HasInteriorK } from '../../numerics/cells/cell-store.ts';
import type { Engine } from '../../numerics/cells/engine.ts';
import { isStalled } from '../../protocol/protocol.ts';
import { Simulator } from '../../protocol/simulator/simulator.ts';
import type { TieBreak } from '../../protocol/simulator/tie-break.ts';
import { isStreamed, type Streamed } from '../common/execution.ts';
import { earliest, type Failure, stallOf, thrownAt } from '../common/failure.ts';
import type { Recorder } from '../recording/recorder.ts';

/** Sees every event of a run. It stops the run by throwing from `afterTick`. */
export interface Inspector<Cells> {
  atStart(submeshes: readonly Submesh<Cells, Edge>[], pending: PendingEvents<Edge>): void;
  afterEvent(step: Step<Cells, Edge>): void;
  afterTick(τ: Tick, submeshes: readonly Submesh<Cells, Edge>[]): void;
}

export interface SequentialOptions<Cells> {
  readonly tieBreak: TieBreak;
  readonly streamed: Streamed;
  readonly recorder?: Recorder;
  readonly inspector?: Inspector<Cells>;
}

/** Local timestepping on one thread, a tick at a time: the `reference` and `serial` executors. */
export class SequentialRun<Cells extends HasInteriorK> {
  /** A rough measure of the work done, in cells. */
  effort = 0;
  private readonly simulator: Simulator<Cells, Edge>;
  private failure: Failure | undefined;

  constructor(
    private readonly engine: Engine<Cells>,
    private readonly options: SequentialOptions<Cells>,
  ) {
    this.simulator = new Simulator(engine.protocol, options.tieBreak);
    const { submeshes, queue } = this.simulator;
    for (const submesh of submeshes) this.noteStall(submesh);
    if (this.failure) throw new RunError(this.failure.message);
    options.inspector?.atStart(submeshes, queue);
  }

  get now(): Tick {
    return this.simulator.queue.now;
  }

  /** Executes the next tick and returns its streamed updates; undefined when the run is over. */
  nextTick(): CommittedUpdate[] | undefined {
    const { simulator } = this;
    const { model, store } = this.engine;
    const { recorder, inspector, streamed } = this.options;
    if (!simulator.queue.openNextTick()) return undefined;
    const tick = simulator.queue.now;
    const updates: CommittedUpdate[] = [];

    // A failed tick is still played out, so that the failure reported does not depend on the order.
    while (!simulator.tickIsOver) {
      const step = this.attemptStep();
      if (step === undefined) continue;
      const { event, before, after } = step;
      this.noteStall(after);
      if (this.failure === undefined) inspector?.afterEvent(step);
      if (after.tPrev === before.tPrev) continue;
      this.effort += 100 + model.starts[event.id + 1] - model.starts[event.id];
      recorder?.committed(event.id, before.tPrev, tick, before.tNext > tick);
      if (isStreamed(streamed, model.timeline, tick, event.id))
        updates.push({ tick, submesh: event.id, fields: store.read(event.id, after.cells) });
    }
    if (this.failure) throw new RunError(this.failure.message);
    inspector?.afterTick(tick, simulator.submeshes);
    return updates.length > 1 ? updates.sort((a, b) => a.submesh - b.submesh) : updates;
  }

  fields(): Fields {
    const { model, store } = this.engine;
    const whole = blankFields(model.initial.length, model.dx.length);
    for (const { id, cells } of this.simulator.submeshes) {
      for (const [field, values] of store.read(id, cells).entries())
        whole[field].set(values, model.starts[id]);
    }
    return whole;
  }

  private attemptStep(): Step<Cells, Edge> | undefined {
    const event = this.simulator.queue.take();
    try {
      return this.simulator.execute(event);
    } catch (error) {
      this.failure = earliest(this.failure, thrownAt(this.engine.model, event.id, event.tick, error));
      return undefined;
    }
  }

  private noteStall(submesh: Submesh<Cells, Edge>): void {
    const { model } = this.engine;
    if (isStalled(submesh, model.timeline.endTick))
      this.failure = earliest(this.failure, stallOf(model, submesh));
  }
}
