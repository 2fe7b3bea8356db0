import { setFlagsFromString } from 'node:v8';
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { workInTimeWarp } from '../parallel/parallel-worker.ts';
import { setUp } from '../problem/set-up.ts';
import { loadScheme } from '../schemes/load-scheme.ts';
import { workSynchronously } from '../synchronous/synchronous-worker.ts';
import { CrewMember } from './crew-member.ts';
import type { Job } from './job.ts';

// Until the first commit all history survives, from which V8 would conclude for good that transitions make
// long-lived objects. That triples the cost of an event. And the cores are too busy to help a collector.
setFlagsFromString('--no-allocation-site-pretenuring');
setFlagsFromString('--no-parallel-scavenge');

const { job, self } = workerData as { readonly job: Job; readonly self: number };
const scheme = job.schemeFile === undefined ? undefined : await loadScheme(job.schemeFile);
const prepared = setUp(job.problem, { scheme });
const member = new CrewMember(job, self, prepared.model, parentPort as MessagePort);
const { task } = job;
member.finish(
  task.kind === 'time-warp'
    ? workInTimeWarp(prepared, task, member)
    : workSynchronously(prepared, task, member),
);
