import { existsSync, realpathSync } from 'node:fs';
import { InputError, messageOf, refuse } from '../../../spec/errors.ts';
import type { Scheme } from '../../../spec/scheme.ts';
import { decodeScheme } from '../../../spec/scheme-codec.ts';
import { importFresh } from './fresh-import.ts';

/** Imports a user's TypeScript or JavaScript module, whose default export is a scheme. This runs their code. */
export async function loadScheme(file: string): Promise<Scheme> {
  if (!existsSync(file)) refuse(file, 'no such scheme file');
  try {
    const exported = await importFresh(realpathSync(file));
    return decodeScheme(exported.default ?? exported);
  } catch (error) {
    if (!(error instanceof InputError))
      refuse(file, `cannot be loaded: ${messageOf(error).split('\nRequire stack')[0]}`);
    throw new InputError(
      error.faults.map(({ at, message }) => ({ at: `${file}: default export${at && `.${at}`}`, message })),
    );
  }
}
