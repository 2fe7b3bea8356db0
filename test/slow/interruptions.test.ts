import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { folderWith, MAIN } from '../support/files.ts';
import { burgers, water } from '../support/problems.ts';

describe('earlier results survive', () => {
  const contentsOf = (folder) =>
    readdirSync(folder.path('out')).map((name) => [name, folder.read(`out/${name}`)]);

  test('a failed run, which exits 1', async () => {
    const folder = folderWith({ 'stalls.json': water({ dtMin: 0.009 }) });
    await folder.cli('run burgers-shock --trace');
    const before = contentsOf(folder);
    expect(await folder.cli('run stalls.json --trace')).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining('Set dtMin'),
    });
    expect(contentsOf(folder)).toEqual(before);
  });

  test.each(['serial', 'parallel'])('Ctrl-C during a %s run', async (executor) => {
    const folder = folderWith({ 'long.json': burgers({ law: 'advection', tEnd: 1e9 }) });
    await folder.cli('run burgers-shock');
    const before = contentsOf(folder);
    const child = spawn(process.execPath, [MAIN, 'run', 'long.json', '--trace', '--executor', executor], {
      cwd: folder.path(),
    });
    const draft = `out/.trace.ndjson.${child.pid}.partial`;
    while (!existsSync(folder.path(draft)) || folder.read(draft) === '') await setTimeout(20);
    child.kill('SIGINT');
    const [[message], [status]] = await Promise.all([once(child.stderr, 'data'), once(child, 'close')]);
    expect([status, String(message)]).toEqual([130, 'error: interrupted; earlier results are untouched\n']);
    expect(contentsOf(folder)).toEqual(before);
  });
});
