import type { PendingEvents, Step } from '../spec/events.ts';
import { allOf, both, type Findings, HOLDS, type Invariant } from '../spec/invariant.ts';
import { type Edge, type Model, submeshCount } from '../spec/model.ts';
import { SIDES, type Side, type Submesh } from '../spec/submesh.ts';
import { secondsAt, type Tick } from '../spec/time.ts';
import type { Finding } from '../spec/violation.ts';
import { checkBoundaryData, checkCFL } from './cfl.ts';
import { checkCI } from './ci.ts';
import {
  checkGhosts,
  checkInterfaces,
  checkUnchanged,
  checkUpdateRule,
  type HasFields,
  Prediction,
  type RecordedState,
} from './cr.ts';
import { finding } from './finding.ts';
import { History } from './history.ts';
import { checkLO } from './lo.ts';
import { checkP } from './p.ts';
import { atBothSides, type LoopState } from './state.ts';

type Checked = Submesh<HasFields, Edge>;
type State = LoopState<HasFields, Edge> & RecordedState;

/** An event may take away the push on which a neighbour's progress rested. */
const neighboursProgress = atBothSides<State>(({ submeshes, τ, endTick, pending }, { id }) =>
  id === null ? HOLDS : checkP({ submesh: submeshes[id], τ, endTick, pending }),
);

/** The paper's invariant I, less the lines of CR that read every cell. */
const I: Invariant<State> = allOf<State>(
  checkLO,
  checkCFL,
  checkBoundaryData,
  checkInterfaces,
  checkP,
  checkCI,
  neighboursProgress,
);

const atTickZero: Invariant<State> = allOf<State>(checkUnchanged, checkGhosts, I);

/**
 * The paper's invariant I, checked after every event. An event changes one submesh and its messages, so
 * only that submesh and its neighbours are looked at again, and its cells only if they changed.
 */
export class LoopInvariants {
  private readonly histories: readonly History[];
  private readonly prediction: Prediction;

  constructor(private readonly model: Model) {
    this.histories = Array.from({ length: submeshCount(model) }, (_, id) => new History(model, id));
    this.prediction = new Prediction(
      model,
      this.histories.reduce((most, { size }) => Math.max(most, size), 0),
    );
  }

  /** The base case of the induction. */
  atStart(submeshes: readonly Checked[], pending: PendingEvents<Edge>): Finding[] {
    return submeshes.flatMap((submesh) => atTickZero(this.stateOf(submesh, 0, submeshes, pending)));
  }

  /** Must see every event, in the order of execution. */
  afterEvent({ event, before, after, submeshes, pending }: Step<HasFields, Edge>): Finding[] {
    const history = this.histories[event.id];
    if (event.kind === 'push') history.recordPush(event.tick, event.side, event.message);
    let ofCells = HOLDS;
    if (after.tPrev !== history.tPrev) ofCells = this.followUpdate(event.tick, before, after);
    else if (after.cells !== before.cells)
      ofCells = checkUnchanged({ model: this.model, history, submesh: after });
    return both(ofCells, I(this.stateOf(after, event.tick, submeshes, pending))).slice();
  }

  /** Judges an update against the record, and then enters it there. */
  private followUpdate(τ: Tick, before: Checked, after: Checked): Findings {
    const { model } = this;
    const history = this.histories[after.id];
    if (after.tPrev !== τ)
      return [finding('CR', 'update-rule', after.id, null, { updatedTo: after.tPrev, τ })];
    const state = { model, history, submesh: after };
    // The old value must have survived the update: a rollback depends on it.
    const ofOldCells = checkUnchanged({ model, history, submesh: before });
    for (const side of SIDES) history.integrateTo(τ, side);
    const ofNewCells = both(checkUpdateRule(state, this.prediction), this.checkOwn(before, after));
    history.recordUpdate(τ, after.cells.fields);
    return both(both(ofOldCells, ofNewCells), checkGhosts(state));
  }

  /** The invariants that a scheme brings. */
  private checkOwn(before: Checked, after: Checked): Findings {
    const { scheme, timeline, dx, starts } = this.model;
    if (scheme.invariants === undefined) return HOLDS;
    return scheme.invariants.flatMap(({ name, check }) => {
      const values = check({
        submesh: after.id,
        from: secondsAt(timeline, before.tPrev),
        to: secondsAt(timeline, after.tPrev),
        dx: dx.subarray(starts[after.id], starts[after.id + 1]),
        before: before.cells.fields,
        after: after.cells.fields,
      });
      return values === undefined
        ? []
        : [{ invariant: name, clause: 'own', submesh: after.id, side: null, values }];
    });
  }

  private stateOf(
    submesh: Checked,
    τ: Tick,
    submeshes: readonly Checked[],
    pending: PendingEvents<Edge>,
  ): State {
    const { model, isEdgeOf } = this;
    const {
      ends,
      timeline: { endTick, dtMin },
    } = model;
    const history = this.histories[submesh.id];
    const { interiorK } = history;
    return { model, history, submesh, submeshes, pending, τ, endTick, dtMin, ends, interiorK, isEdgeOf };
  }

  private readonly isEdgeOf = (message: Edge, { cells: { fields } }: Checked, side: Side): boolean => {
    let index = 0;
    for (let depth = 0; depth < this.model.scheme.reach; depth++) {
      for (const field of fields) {
        if (message[index++] !== field[side === 'left' ? depth : field.length - 1 - depth]) return false;
      }
    }
    return true;
  };
}
