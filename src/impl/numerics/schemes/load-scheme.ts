import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { builtFile } from '../../../spec/built-files.ts';
import { InputError, messageOf, refuse } from '../../../spec/errors.ts';
import type { Scheme } from '../../../spec/scheme.ts';
import { decodeScheme } from '../../../spec/scheme-codec.ts';

/** Imports a user's TypeScript or JavaScript module, whose default export is a scheme. This runs their code. */
export async function loadScheme(file: string): Promise<Scheme> {
  if (!existsSync(file)) refuse(file, 'no such scheme file');
  const { createJiti } = await import('jiti');
  // The alias lets a file import 'tvd-lts' even where the package is not installed beside it.
  const jiti = createJiti(import.meta.url, {
    fsCache: false,
    alias: { 'tvd-lts': fileURLToPath(builtFile('index.js')) },
  });
  try {
    return decodeScheme(await jiti.import(resolve(file), { default: true }));
  } catch (error) {
    if (!(error instanceof InputError))
      refuse(file, `cannot be loaded: ${messageOf(error).split('\nRequire stack')[0]}`);
    throw new InputError(
      error.faults.map(({ at, message }) => ({ at: `${file}: default export${at && `.${at}`}`, message })),
    );
  }
}
