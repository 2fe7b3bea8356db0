import { Simulator } from '../../impl/protocol/simulator/simulator.ts';
import { scripted, seeded, type TieBreak } from '../../impl/protocol/simulator/tie-break.ts';
import { messageOf } from '../../spec/errors.ts';
import type { Scheme } from '../../spec/scheme.ts';
import type { Violation } from '../../spec/violation.ts';
import { checkedRun, type Subject } from '../checked-run.ts';
import type { CheckedStep, RunChecker } from '../run-checker.ts';
import { subjectOf, type Variant } from '../variants/variant.ts';
import { type Draw, realise } from './draw.ts';

/** Only a scheme that blows up, and claims nothing that would catch it, comes near this. */
export const MOST_EVENTS_A_CASE = 200_000;

type Updates = readonly (readonly CheckedStep['after'][])[];

export interface Judgement {
  /** Undefined if the scheme threw. */
  readonly checker: RunChecker | undefined;
  readonly violations: readonly Violation[];
}

/** Runs again in another order, and compares each update with that of the first run, bit for bit. */
export function checkOrderIndependence(
  { protocol }: Subject,
  tieBreak: TieBreak,
  first: Updates,
): Violation[] {
  const simulator = new Simulator(protocol, tieBreak);
  const seen = first.map(() => 0);
  while (simulator.queue.openNextTick()) {
    while (!simulator.tickIsOver) {
      const { event, before, after } = simulator.step();
      if (after.tPrev === before.tPrev) continue;
      const twin = first[after.id][seen[after.id]++];
      const isSame =
        twin?.tPrev === after.tPrev &&
        twin.cells.fields.every((values, field) =>
          values.every((value, j) => value === after.cells.fields[field][j]),
        );
      if (isSame) continue;
      const values = { firstOrderUpdatesAt: twin?.tPrev ?? 'never', otherOrderUpdatesAt: after.tPrev };
      return [
        {
          invariant: 'trace',
          clause: 'order-independent',
          submesh: after.id,
          side: null,
          values,
          tick: event.tick,
          event: null,
        },
      ];
    }
  }
  return [];
}

/** Everything that the campaign asks of one case. */
export function judge(draw: Draw, scheme: Scheme, variant: Variant | undefined): Judgement {
  try {
    const subject = subjectOf(realise(draw, scheme), variant);
    const updates = draw.submeshes.map((): CheckedStep['after'][] => []);
    const checker = checkedRun(subject, scripted(draw.order), {
      mostEvents: MOST_EVENTS_A_CASE,
      watch({ before, after }) {
        if (after.tPrev !== before.tPrev) updates[after.id].push(after);
      },
    });
    if (checker.failed || checker.events >= MOST_EVENTS_A_CASE)
      return { checker, violations: checker.violations };
    return { checker, violations: checkOrderIndependence(subject, seeded(checker.events), updates) };
  } catch (error) {
    const values = { error: messageOf(error) };
    return {
      checker: undefined,
      violations: [
        { invariant: 'scheme', clause: 'threw', submesh: null, side: null, values, tick: 0, event: null },
      ],
    };
  }
}
