import type { ArrayCells } from '../impl/numerics/cells/array-store.ts';
import type { TieBreak } from '../impl/protocol/simulator/tie-break.ts';
import { describeEvent, type Step } from '../spec/events.ts';
import type { Edge } from '../spec/model.ts';
import type { Story, StoryLine, SubmeshView } from '../spec/story.ts';
import { type Interface, SIDES, type Submesh } from '../spec/submesh.ts';
import type { Tick } from '../spec/time.ts';
import { checkedRun, type Subject } from './checked-run.ts';

/** With these limits a story takes at most about 2 MB of a report. */
export const MOST_STORY_SUBMESHES = 32;
const MOST_LINES = 1500;
const MOST_VALUES = 8;

export function viewOf(
  { id, tPrev, tNext, cells, left, right }: Submesh<ArrayCells, Edge>,
  scheduled: Tick | undefined,
): SubmeshView {
  const values = cells.fields.map((field) => Array.from(field.subarray(0, MOST_VALUES)));
  const [leftView, rightView] = [left, right].map(({ side: _side, ...view }: Interface<Edge>) => view);
  return {
    id,
    tPrev,
    tNext,
    scheduled: scheduled ?? null,
    interiorK: cells.interiorK,
    values,
    left: leftView,
    right: rightView,
  };
}

export function lineOf(
  { event, after, submeshes, pending }: Step<ArrayCells, Edge>,
  edge: string | undefined,
): StoryLine {
  const pushes = submeshes.flatMap(({ id }) => SIDES.flatMap((side) => pending.pushTo(id, side) ?? []));
  return {
    tick: event.tick,
    event: describeEvent(event),
    edge: edge ?? null,
    after: viewOf(after, pending.updateOf(after.id)?.tick),
    pushes: pushes.map(describeEvent),
  };
}

/** Runs a subject and keeps its opening events, or those that lead up to its end or its violation. */
export function tell(subject: Subject, tieBreak: TieBreak, part: 'opening' | 'ending'): Story {
  const { protocol, model } = subject;
  const start = Array.from({ length: protocol.count }, (_, id) => protocol.start(id)).map((submesh) =>
    viewOf(submesh, submesh.tNext),
  );
  const lines: StoryLine[] = [];
  const { events, violations } = checkedRun(subject, tieBreak, {
    mostEvents: part === 'opening' ? MOST_LINES : Infinity,
    watch(step, edge) {
      lines.push(lineOf(step, edge));
      if (part === 'opening' || lines.length <= MOST_LINES) return;
      const { after } = lines.shift() as StoryLine;
      start[after.id] = after;
    },
  });
  const continues = violations.length === 0 && lines.at(-1)?.tick !== model.timeline.endTick;
  return {
    skipped: events - lines.length,
    continues,
    endTick: model.timeline.endTick,
    dtMin: model.timeline.dtMin,
    start,
    lines,
    violations,
  };
}
