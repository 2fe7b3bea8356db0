/** Other names in common use for the same thing. */
const ALIASES: Readonly<Record<string, readonly string[]>> = {
  advection: ['linear-advection'],
  burgers: ['burger', 'inviscid-burgers'],
  traffic: ['lwr'],
  'shallow-water': ['swe', 'saint-venant'],
  'engquist-osher': ['eo'],
  'lax-friedrichs': ['lf', 'lxf'],
  'local-lax-friedrichs': ['rusanov', 'llf'],
  muscl: ['minmod', 'muscl-minmod'],
  'muscl-mc': ['mc'],
  'muscl-van-leer': ['van-leer'],
  wall: ['reflective', 'reflecting'],
  outflow: ['transmissive', 'open'],
};

/** Matches these names and their aliases in any letter case, with any joint. JSON Schema has no flag for case. */
export function spellingsOf(names: readonly string[]): string {
  const spelled = (character: string): string => {
    if (character === '-') return '[-_ –]?';
    const cases = new Set([character.toLowerCase(), character.toUpperCase()]);
    return cases.size > 1 ? `[${[...cases].join('')}]` : character.replace(/[$()*+.?[\\\]^{|}]/, '\\$&');
  };
  const all = names.flatMap((name) => [name, ...(Object.hasOwn(ALIASES, name) ? ALIASES[name] : [])]);
  return `^(${all.map((name) => Array.from(name, spelled).join('')).join('|')})$`;
}

/** The one of `names` that the text means, such as `shallow-water` for `Shallow_Water`. */
export function usualName<Name extends string>(text: unknown, names: readonly Name[]): Name | undefined {
  if (typeof text !== 'string') return undefined;
  return (
    names.find((name) => name === text) ?? names.find((name) => new RegExp(spellingsOf([name])).test(text))
  );
}
