import type { Obligation } from '../obligation.ts';
import type { Edit } from '../symbolic/index.ts';
import { sourcesWith } from './model/code.ts';
import { layoutIsInOrder } from './model/layout.ts';
import { binning } from './obligations/binning.ts';
import { bufferSteps } from './obligations/buffers.ts';
import { checkersAgree, guaranteedAt } from './obligations/consequences.ts';
import { type Situations, situationsOf } from './obligations/situations.ts';
import { stepLimit } from './obligations/step-limit.ts';
import { exactnessSteps, safetySteps } from './obligations/steps.ts';
import { tableOne } from './obligations/table.ts';
import { uniqueness } from './obligations/uniqueness.ts';

export interface Part {
  readonly name: string;
  readonly statement: string;
  /** About how many seconds it takes, for the progress bar. */
  readonly cost: number;
  obligations(): Obligation[];
}

/** The proof of the protocol. Each part may take the earlier ones for granted. */
export function partsOf(edit?: Edit): Part[] {
  const sources = sourcesWith(edit);
  let known: Situations | undefined;
  function situations(): Situations {
    known ??= situationsOf(sources);
    return known;
  }
  return [
    {
      name: 'binning',
      statement: 'a span is binned to its roundest tick, and a longer span never to an earlier one',
      cost: 4,
      obligations: () => binning(sourcesWith(edit)),
    },
    {
      name: 'step-limit',
      statement: 'a limit keeps K Δt ≤ ½, stops at frames, and never grows with K',
      cost: 1,
      obligations: () => stepLimit(sourcesWith(edit)),
    },
    {
      name: 'invariant',
      statement: 'it holds at the start, and after every event and tick',
      cost: 15,
      obligations: () => [layoutIsInOrder(sourcesWith(edit)), ...safetySteps(situations())],
    },
    // The rules of each transition say so, and they are goals of the invariant's own steps.
    { name: 'termination', statement: 'a tick has at most 3n events', cost: 0, obligations: () => [] },
    {
      name: 'LO',
      statement: 'at most one side of an interface steps between two synchronisations',
      cost: 0.3,
      obligations: () => checkersAgree(sources, 'LO'),
    },
    {
      name: 'CI',
      statement: 'what a neighbour knows is true, or the news is on its way',
      cost: 0.3,
      obligations: () => checkersAgree(sources, 'CI'),
    },
    {
      name: 'P',
      statement: 'every submesh has finished, or has an event that moves it on',
      cost: 0.3,
      obligations: () => checkersAgree(sources, 'P'),
    },
    {
      name: 'CFL',
      statement: 'K Δt ≤ ½ for the true history of K, from the true last update and synchronisation',
      cost: 1,
      obligations: () => situations().ticks.map(guaranteedAt),
    },
    {
      name: 'CR',
      statement: 'each step is given the true flux integrals, and K^int and K^ext bound the true K',
      cost: 5,
      obligations: () => bufferSteps(sources, situations()),
    },
    {
      name: 'optimisations',
      statement: 'steps are as long, and waiting and forcing as rare, as their rules say',
      cost: 12,
      obligations: () => exactnessSteps(situations()),
    },
    {
      name: 'state-machine',
      statement: 'every event is an edge of the figure, and a tick ends in accepting states',
      cost: 4,
      obligations: () => tableOne(situations()),
    },
    {
      name: 'unique-trace',
      statement: 'all orders of a tick end in one state',
      cost: 8,
      obligations: () => uniqueness(situations()),
    },
  ];
}
