import { createRequire } from 'node:module';
import { builtFile } from './built-files.ts';

/** What a result depends on besides its input, by name: this package, Node, and any libraries. */
export type Versions = Readonly<Record<string, string>>;

const require = createRequire(builtFile('index.js'));

/** Those of the libraries are of the copies that are installed, which an override may have changed. */
export function versionsWith(...libraries: readonly ('fast-check' | 'z3-solver')[]): Versions {
  return {
    'tvd-lts': require('../package.json').version,
    node: process.versions.node,
    ...Object.fromEntries(libraries.map((name) => [name, require(`${name}/package.json`).version])),
  };
}

/** Release 1.0.0 recorded none. */
export function describeVersions(versions: Versions | null): string {
  if (versions === null) return 'tvd-lts 1.0.0, which recorded no versions';
  const names = Object.keys(versions).sort().reverse();
  return names.map((name) => `${name} ${versions[name]}`).join(', ');
}
