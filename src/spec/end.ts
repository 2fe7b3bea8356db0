import * as c from './codecs.ts';

/** Given values are numbers or formulas in t. */
export type End = 'outflow' | 'wall' | 'exact' | Readonly<Record<string, number | string | undefined>>;

export function endCodec(fields: readonly string[]): c.Codec<End> {
  const value = c.union(c.real, c.formula(['t']));
  return c.union(c.oneOf(['outflow', 'wall', 'exact']), c.record({}, c.each(fields, value)));
}
