import { parentPort, workerData } from 'node:worker_threads';
import { complaintOf } from '../complaint.ts';
import { enter, type Order, REPLACING, type Report } from './thread-link.ts';
import { runInto } from './work.ts';

const { source, flags, phase } = workerData as Order;
const tell = (report: Report): void => parentPort?.postMessage(report);
const onWhole = (): void => {
  if (!enter(phase, REPLACING)) process.exit();
};

await runInto(source, flags, { tell, onWhole }).then(
  (result) => tell({ kind: 'done', result }),
  (error) => tell({ kind: 'failed', complaint: complaintOf(error) }),
);
