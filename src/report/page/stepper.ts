import { stateOf } from '../../fsm/monitor.ts';
import type { InterfaceView, Story, SubmeshView } from '../../spec/story.ts';
import { describeViolation } from '../../spec/violation.ts';
import { counted, rounded } from '../wording.ts';
import { button, element, section, slider, table } from './dom.ts';
import { Figure } from './figure.ts';
import { machineDrawing } from './machine.ts';

const HEAD = ['submesh', 'state', '⌊t⌋', '⌈t⌉', 'K inside', 'left interface', 'right interface', 'cells'];

/** JSON has turned what was not finite into null. */
const number = (value: number | null): string => (value === null ? 'not finite' : rounded(value));
const numbers = (values: readonly number[]): string => values.map(number).join(' ');

function interfaceText({ id, tPrev, tSync, kInt, kExt, u, meanFlux }: InterfaceView): string {
  const times = id === null ? 'open end' : `⌊t⌋ ${tPrev}, sync ${tSync}`;
  return `${times}, u ${numbers(u)}\nK int ${number(kInt)}, ext ${number(kExt)}${meanFlux.length > 0 ? `, mean F ${number(meanFlux[0])}` : ''}`;
}

function rowOf(view: SubmeshView, τ: number, endTick: number): string[] {
  const { id, tPrev, tNext, interiorK, values, left, right } = view;
  const state =
    τ === 0
      ? '–'
      : stateOf(
          { ...view, cells: null, left: { ...left, side: 'left' }, right: { ...right, side: 'right' } },
          τ,
          endTick,
        );
  return [
    id,
    state ?? 'none',
    tPrev,
    tNext,
    number(interiorK),
    interfaceText(left),
    interfaceText(right),
    values.map(numbers).join('\n'),
  ].map(String);
}

export function stepperSection({
  start,
  lines,
  skipped,
  continues,
  endTick,
  violations,
}: Story): HTMLElement {
  const headline = element('p', { className: 'headline' });
  const failure = element('pre', { className: 'violated' });
  const queue = element('ol');
  const submeshes = element('div', { className: 'scrolls' });
  const machine = new Figure('state-machine');
  let position = violations.length > 0 ? lines.length : 0;
  const control = slider('event', lines.length, position, show);

  function show(wanted: number): void {
    position = Math.min(Math.max(wanted, 0), lines.length);
    control.value = String(position);
    const views = [...start];
    for (const { after } of lines.slice(0, position)) views[after.id] = after;
    const line = position > 0 ? lines[position - 1] : undefined;
    const τ = line?.tick ?? (skipped > 0 ? lines[0].tick : 0);
    headline.textContent = line
      ? `Event ${counted(skipped + position)}, tick ${τ}: ${line.event} (${line.edge?.replace('>', ' → ') ?? 'no edge of the figure'})`
      : `Before event ${counted(skipped + 1)}`;
    failure.textContent = position === lines.length ? violations.map(describeViolation).join('\n') : '';

    const updates = views
      .filter(({ scheduled }) => scheduled !== null)
      .sort((a, b) => Number(a.scheduled) - Number(b.scheduled));
    const pending = [
      ...(line?.pushes ?? []).map((push) => `${τ}: ${push}`),
      ...updates.map(({ id, scheduled }) => `${scheduled}: update ${id}`),
    ];
    queue.replaceChildren(...pending.map((text) => element('li', {}, text)));
    const grid = table(
      HEAD,
      views.map((view) => rowOf(view, τ, endTick)),
    );
    if (line) grid.tBodies[0].rows[line.after.id].className = 'touched';
    submeshes.replaceChildren(grid);
    machine.show(machineDrawing(line?.edge ?? null));
  }
  show(position);

  const controls = element(
    'div',
    { className: 'controls' },
    button('Previous', () => show(position - 1)),
    button('Next', () => show(position + 1)),
    control,
  );
  const overview = element(
    'div',
    { className: 'panels' },
    machine.node,
    element('div', { className: 'queue' }, element('h3', {}, 'Queue, by tick'), queue),
  );
  const note = `Times are ticks, and at most 8 cells of a submesh are listed. Double circles are the states in which a tick may end.${continues ? ` The run goes on after these ${counted(lines.length)} events.` : ''}`;
  return section('stepper', 'Event by event', note, controls, headline, failure, overview, submeshes);
}
