import type { InterfaceView, Story, SubmeshView } from '../spec/story.ts';
import { describeViolation } from '../spec/violation.ts';
import { aligned } from './terminal.ts';

const HEAD = ['tick', 'event', 'edge', '⌊t⌋', '⌈t⌉', 'left ⌊t⌋/sync', 'right ⌊t⌋/sync'];

const timesOf = ({ id, tPrev, tSync }: InterfaceView): string => (id === null ? 'end' : `${tPrev}/${tSync}`);
const stateOf = ({ tPrev, tNext, left, right }: SubmeshView): (string | number)[] => [
  tPrev,
  tNext,
  timesOf(left),
  timesOf(right),
];

/** The last events of a story, each with the state in which it left its submesh, and then what failed. */
export function storyTable({ start, lines, skipped, violations }: Story, mostRows = Infinity): string[] {
  const shown = lines.slice(-mostRows);
  const hidden = skipped + lines.length - shown.length;
  const opening =
    hidden > 0
      ? [['…', `${hidden} earlier events`, '', '', '', '', '']]
      : start.map((view) => [0, `start ${view.id}`, '', ...stateOf(view)]);
  const rows = shown.map(({ tick, event, edge, after }) => [tick, event, edge ?? 'none', ...stateOf(after)]);
  return [...aligned([HEAD, ...opening, ...rows]), ...violations.map(describeViolation)];
}
