import { ownScheme } from '../../harness/campaign/cases.ts';
import type { ScalarScheme } from '../../spec/scheme.ts';
import { execute, real, type Sources, type Symbolic } from '../symbolic/index.ts';
import { deadEnd } from '../symbolic/paths/explore.ts';

type Source = Symbolic<ScalarScheme>;
type Galerkin = Symbolic<typeof import('../../impl/numerics/schemes/galerkin/dg.ts')>;

const GALERKIN = 'impl/numerics/schemes/galerkin/dg';

/** A Galerkin scheme with its TVB limiter, for every constant that it does not refuse. */
function withLimiter(degree: number, sources: Sources): Source {
  sources.replace(GALERKIN, 'refuse', () => deadEnd('the options are accepted'));
  const { discontinuousGalerkin } = sources.own<Galerkin>(GALERKIN);
  return execute(() => discontinuousGalerkin(degree, { tvb: real('tvb') })).value;
}

/** Every scheme that a problem can get by this name or file, as the symbolic executor reads it. */
export function sourcesOf(scheme: ScalarScheme, choice: string, sources: Sources): Source[] {
  if (ownScheme(scheme)) return [sources.file<{ default: Source }>(choice).default];
  const { scalarSchemes } = sources.own<{ scalarSchemes: Source[] }>('impl/numerics/schemes/catalogue');
  const plain = scalarSchemes.filter(({ name }) => name === scheme.name);
  return scheme.moments ? [...plain, withLimiter(scheme.moments, sources)] : plain;
}
