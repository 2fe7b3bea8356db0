import { execFile } from 'node:child_process';
import { chmodSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { onTestFinished } from 'vitest';

export const MAIN = resolve('dist/cli/main.js');

/** A folder with these files in it, which lasts for one test. Objects are saved as JSON. */
export function folderWith(files = {}) {
  const root = mkdtempSync(join(tmpdir(), 'tvd-lts-test-'));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  const path = (name = '') => join(root, name);
  const write = (name, content) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(
      path(name),
      typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content),
    );
    return path(name);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  const read = (name) => readFileSync(path(name), 'utf8');
  const cli = (line) => execute(process.execPath, [MAIN, ...line.split(' ')], root);
  return { path, write, read, cli };
}

/** A folder in which `npx tvd-lts` finds the command. */
export function projectWith(files = {}) {
  const folder = folderWith({ 'package.json': { type: 'module' }, ...files });
  mkdirSync(folder.path('node_modules/.bin'), { recursive: true });
  chmodSync(MAIN, 0o755);
  symlinkSync(MAIN, folder.path('node_modules/.bin/tvd-lts'));
  return folder;
}

export function execute(program, words, cwd, env = process.env) {
  return new Promise((done) => {
    execFile(program, words, { cwd, env, maxBuffer: 2 ** 28 }, (error, stdout, stderr) =>
      done({ status: error ? error.code : 0, stdout, stderr }),
    );
  });
}
