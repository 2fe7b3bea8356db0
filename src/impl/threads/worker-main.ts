import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { collectBeforeHeapsGrow, collectOnOneThread, keepTransitionsYoung } from '../collector.ts';
import { workInTimeWarp } from '../parallel/parallel-worker.ts';
import { setUp } from '../problem/set-up.ts';
import { loadScheme } from '../schemes/load-scheme.ts';
import { workSynchronously } from '../synchronous/synchronous-worker.ts';
import { CrewMember } from './crew-member.ts';
import type { Job } from './job.ts';

keepTransitionsYoung();
collectBeforeHeapsGrow();
collectOnOneThread();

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
