import { isDeepStrictEqual } from 'node:util';
import { fieldNames, type Stencil, stateAt } from '../../spec/scheme.ts';
import { type Evidence, shown } from './clause.ts';
import type { Probe } from './probe.ts';

function answersOf(probe: Probe, forFlux: Stencil, forSpeed: Stencil): string {
  const { flux, source } = probe.face(forFlux, probe.j);
  return `flux ${flux}; source ${source}; speed ${probe.speed(forSpeed)}`;
}

function poisoned(cells: Stencil, isPoisoned: (place: number) => boolean): Stencil {
  for (const values of [...cells.fields, cells.dx, cells.z, cells.age, cells.manning ?? []])
    for (let place = 0; place < values.length; place++) if (isPoisoned(place)) values[place] = Number.NaN;
  return cells;
}

export function testPurity(probe: Probe): Evidence | undefined {
  const cells = probe.cells();
  const answers = (): string => `${answersOf(probe, cells, cells)}; volume ${probe.afterVolume(cells)}`;
  const first = answers();
  probe.face(cells, probe.j - 1);
  const again = answers();
  if (!isDeepStrictEqual(cells, probe.cells()))
    return { ...shown(probe.cells()), before: shown(probe.cells()).cells, after: shown(cells).cells };
  return first === again ? undefined : { ...shown(cells), first, again };
}

export function testReach(probe: Probe): Evidence | undefined {
  const last = 2 * probe.j;
  const whole = answersOf(probe, probe.cells(), probe.cells());
  const withinReach = answersOf(
    probe,
    poisoned(probe.cells(), (place) => place <= 1 || place === last),
    poisoned(probe.cells(), (place) => place === 0 || place === last),
  );
  return whole === withinReach ? undefined : { ...shown(probe.cells()), whole, withinReach };
}

function afterSettling({ model, j }: Probe, cells: Stencil): readonly number[] {
  model.rule.settle?.(cells.fields, j);
  return stateAt(cells.fields, j);
}

export function testOneCell(probe: Probe): Evidence | undefined {
  const { j, model } = probe;
  if (!model.rule.volume && !model.rule.settle) return undefined;
  const names = fieldNames(model.scheme);
  const isOther = (place: number): boolean => place !== j;
  const start = probe.unsettled();
  const hooks = {
    volume: (cells: Stencil) => probe.afterVolume(cells),
    settle: (cells: Stencil) => afterSettling(probe, cells),
  };
  for (const [hook, apply] of Object.entries(hooks)) {
    const cells = probe.unsettled();
    const [amongOthers, alone] = [apply(cells), apply(poisoned(probe.unsettled(), isOther))];
    if (String(amongOthers) !== String(alone))
      return { hook, ...shown(start), amongOthers: String(amongOthers), alone: String(alone) };
    const others = (stencil: Stencil): string => String(stencil.fields.map((values) => values.with(j, 0)));
    if (others(cells) !== others(start)) return { hook, ...shown(start), after: shown(cells).cells };
    const conserved = names.findIndex(
      (name, field) =>
        model.scheme.claims.conserved?.includes(name) && alone[field] !== start.fields[field][j],
    );
    if (conserved >= 0)
      return { hook, ...shown(start), conserved: names[conserved], becomes: alone[conserved] };
  }
  return undefined;
}

export function testSettled(probe: Probe): Evidence | undefined {
  const cells = probe.unsettled();
  const [once, twice] = [String(afterSettling(probe, cells)), String(afterSettling(probe, cells))];
  return once === twice ? undefined : { ...shown(probe.unsettled()), once, twice };
}
