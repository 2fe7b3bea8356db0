import type { PendingEvents, Step } from '../spec/events.ts';
import { type Edge, type Model, submeshCount } from '../spec/model.ts';
import { opposite, SIDES, type Side, type Submesh } from '../spec/submesh.ts';
import { secondsAt, type Tick } from '../spec/time.ts';
import type { Finding } from '../spec/violation.ts';
import { checkBoundaryData, checkCFL } from './cfl.ts';
import { checkCI } from './ci.ts';
import { checkInterfaces, checkUnchanged, checkUpdateRule, type HasFields, Prediction } from './cr.ts';
import { finding } from './finding.ts';
import { History } from './history.ts';
import { checkLO } from './lo.ts';
import { checkP } from './p.ts';

type Checked = Submesh<HasFields, Edge>;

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
    const found: Finding[] = [];
    for (const submesh of submeshes) {
      checkUnchanged(this.model, this.histories[submesh.id], submesh, found);
      this.checkGhosts(submesh, found);
      this.checkAround(submesh, 0, submeshes, pending, found);
    }
    return found;
  }

  /** Must see every event, in the order of execution. */
  afterEvent({ event, before, after, submeshes, pending }: Step<HasFields, Edge>): Finding[] {
    const found: Finding[] = [];
    const history = this.histories[event.id];
    if (event.kind === 'push') history.recordPush(event.tick, event.side, event.message);
    if (after.tPrev !== history.tPrev) this.checkUpdate(event.tick, before, after, found);
    else if (after.cells !== before.cells) checkUnchanged(this.model, history, after, found);
    this.checkAround(after, event.tick, submeshes, pending, found);
    return found;
  }

  private checkUpdate(τ: Tick, before: Checked, after: Checked, found: Finding[]): void {
    const { model } = this;
    const history = this.histories[after.id];
    if (after.tPrev !== τ) {
      found.push(finding('CR', 'update-rule', after.id, null, { updatedTo: after.tPrev, τ }));
      return;
    }
    // The old value must have survived the update: a rollback depends on it.
    checkUnchanged(model, history, before, found);
    for (const side of SIDES) history.integrateTo(τ, side);
    checkUpdateRule(model, history, this.prediction, after, found);
    for (const { name, check } of model.scheme.invariants ?? []) {
      const values = check({
        submesh: after.id,
        from: secondsAt(model.timeline, before.tPrev),
        to: secondsAt(model.timeline, τ),
        dx: model.dx.subarray(model.starts[after.id], model.starts[after.id + 1]),
        before: before.cells.fields,
        after: after.cells.fields,
      });
      if (values !== undefined)
        found.push({ invariant: name, clause: 'own', submesh: after.id, side: null, values });
    }
    history.recordUpdate(τ, after.cells.fields);
    this.checkGhosts(after, found);
  }

  private checkGhosts(submesh: Checked, found: Finding[]): void {
    for (const side of SIDES) {
      const ghost = this.histories[submesh.id].ghost(side);
      if (ghost === undefined || ghost.every((value, index) => value === submesh[side].u[index])) continue;
      found.push(
        finding('CI', 'ghost', submesh.id, side, {
          expected: String(ghost),
          actual: String(submesh[side].u),
        }),
      );
    }
  }

  private checkAround(
    submesh: Checked,
    τ: Tick,
    all: readonly Checked[],
    pending: PendingEvents<Edge>,
    found: Finding[],
  ): void {
    const { timeline, ends } = this.model;
    const history = this.histories[submesh.id];
    checkLO(submesh, found);
    checkCFL(submesh, history.interiorK, timeline.dtMin, found);
    checkBoundaryData(submesh, ends, found);
    checkInterfaces(history, submesh, found);
    checkP(submesh, τ, timeline.endTick, pending, found);
    for (const { id, side } of [submesh.left, submesh.right]) {
      if (id === null) continue;
      checkCI(submesh, side, all[id], τ, pending, this.isEdgeOf, found);
      checkCI(all[id], opposite(side), submesh, τ, pending, this.isEdgeOf, found);
      checkP(all[id], τ, timeline.endTick, pending, found);
    }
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
