/** A file that the build puts under dist/. The path is the same from src/, where the tests run. */
export function builtFile(path: string): URL {
  return new URL(`../../dist/${path}`, import.meta.url);
}
