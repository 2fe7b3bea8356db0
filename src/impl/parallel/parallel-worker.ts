import { engineOf } from '../cells/engine.ts';
import { fastestStore } from '../kernels/kernel-store.ts';
import type { SetUp } from '../problem/set-up.ts';
import { Recorder, SampledPhysics } from '../recording/recorder.ts';
import type { CrewMember } from '../threads/crew-member.ts';
import type { TimeWarpTask, WorkerResult } from '../threads/job.ts';
import { GvtMember } from './gvt.ts';
import { RingTransport } from './ring-transport.ts';
import { TimeWarp } from './time-warp.ts';

/** Looking for a halt takes an atomic load, which need not be paid for every event. */
const TURNS_BETWEEN_LOOKS = 64;

/** Drives one Time Warp worker on a real thread. */
export function workInTimeWarp({ model, kernel }: SetUp, task: TimeWarpTask, crew: CrewMember): WorkerResult {
  const { self, job, doorbells } = crew;
  const { owners, foresight } = task;
  const owned = owners.flatMap((owner, id) => (owner === self ? [id] : []));
  const store = fastestStore(model, kernel, { owned, cfl: true });
  const recorder = new Recorder(model, job.recording, self);
  const worker = new TimeWarp(engineOf(model, store, new SampledPhysics(model, store, recorder)), {
    self,
    owners,
    foresight,
    recorder,
    streamed: job.streamed,
    transport: new RingTransport(self, task.channels, doorbells),
    member: new GvtMember(task.board, self),
    onCommit: (updates, gvt) => crew.commit(updates, gvt),
    onRoundClosed: () => doorbells.ringAll(),
  });

  crew.startClock();
  for (let turns = 1; !worker.isFinished; turns = (turns + 1) % TURNS_BETWEEN_LOOKS) {
    const isIdle = !worker.turn();
    if ((isIdle || turns === 0) && crew.isHalted) break;
    // Most waits are for a push that is about to come, and a round of GVT would only delay it.
    if (isIdle && !doorbells.ringsSoon() && !worker.takePartInGvt()) doorbells.sleep();
  }
  crew.stopClock();

  if (worker.failure) crew.haltAll();
  // Whoever halted the run had seen a GVT above its failure. An earlier one here is below that GVT too.
  else worker.catchUp();
  for (const { id, submesh } of worker.own) crew.deliver(id, store.read(id, submesh.cells));
  return { failure: worker.failure, counts: worker.counts };
}
