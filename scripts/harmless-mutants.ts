/** Mutants of the protocol that `prove` passes because they change no run: a piece of the mutated text, and why. */
export const HARMLESS: readonly (readonly [text: string, reason: string])[] = [
  ['const areAlike = (false)', 'it only saves computing a limit that cannot be the least'],
  ['!this.optimisations.forcing || (false)', 'synchronising again cannot double a step'],
  ['if (((true)) && τ !== submesh.tPrev)', 'the queue drops superseded updates, so each that runs is due'],
  ['updateForced = (true)', 'the queue drops superseded updates, so each that runs is due'],
  ['submesh: (false) ? before : submesh', 'it returns an equal copy'],
];
