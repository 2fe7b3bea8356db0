import { both, type Findings, HOLDS } from '../spec/invariant.ts';
import { opposite, type Side } from '../spec/submesh.ts';
import { finding } from './finding.ts';
import type { LoopState } from './state.ts';

type State<Cells, Message> = Pick<
  LoopState<Cells, Message>,
  'submesh' | 'submeshes' | 'pending' | 'τ' | 'isEdgeOf'
>;

/** CI(own, other): what the neighbour on `side` of `own` knows of it is true, or the news is on its way. */
export function checkKnowledge<Cells, Message>(
  { pending, τ, isEdgeOf }: Pick<State<Cells, Message>, 'pending' | 'τ' | 'isEdgeOf'>,
  own: State<Cells, Message>['submesh'],
  side: Side,
  other: State<Cells, Message>['submesh'],
): Findings {
  const ours = own[side];
  const theirs = other[opposite(side)];
  const outgoing = pending.pushTo(other.id, theirs.side);
  const incoming = pending.pushTo(own.id, side);

  const known = theirs.tPrev === own.tPrev && isEdgeOf(theirs.u, own, side);
  const value =
    known || (outgoing?.tick === τ && isEdgeOf(outgoing.message, own, side))
      ? HOLDS
      : [
          finding('CI', 'value', own.id, side, {
            tPrev: own.tPrev,
            knownTPrev: theirs.tPrev,
            known: String(theirs.u),
            onItsWay: String(outgoing?.message ?? 'nothing'),
          }),
        ];
  const sync =
    ours.tSync === theirs.tSync ||
    (ours.tSync === τ && outgoing?.tick === τ) ||
    (theirs.tSync === τ && incoming?.tick === τ)
      ? HOLDS
      : [finding('CI', 'sync', own.id, side, { tSync: ours.tSync, neighbourTSync: theirs.tSync })];
  return both(value, sync);
}

/** CI both ways at one interface of a submesh. An open end has nobody to disagree with. */
export function checkInterfaceCI<Cells, Message>(state: State<Cells, Message>, side: Side): Findings {
  const { submesh, submeshes } = state;
  const { id } = submesh[side];
  if (id === null) return HOLDS;
  return both(
    checkKnowledge(state, submesh, side, submeshes[id]),
    checkKnowledge(state, submeshes[id], opposite(side), submesh),
  );
}

export function checkCI<Cells, Message>(state: State<Cells, Message>): Findings {
  return both(checkInterfaceCI(state, 'left'), checkInterfaceCI(state, 'right'));
}
