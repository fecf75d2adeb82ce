// @module-tag slow
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import http from 'node:http';
import { join, resolve } from 'node:path';
import { json } from 'node:stream/consumers';
import { expect, it, onTestFinished, vi } from 'vitest';
import { disarray } from '../support/process.js';
import { newFile } from '../support/server.js';

it("minds another program's DATABASE_URL only where it opens a database", async () => {
  const env = { DATABASE_URL: 'postgres://user:secret@localhost/shop' };
  for (const args of [
    ['sample', '5', '2', '--seed', '1'],
    ['count', '--help'],
    ['count', '3', '1', '--db', newFile()],
  ]) {
    expect(await disarray(args, env)).toMatchObject({ status: 0, stderr: '' });
  }
  for (const args of [['count', '3', '1'], ['verify'], ['serve', '--port', '0']]) {
    expect(await disarray(args, env)).toEqual({
      status: 1,
      stdout: '',
      stderr: expect.stringMatching(/^error: --db or DATABASE_URL .* got "postgres:\/\/…"\.\n$/),
    });
  }
});

/** Runs npm in a process group of its own, on a package with our start script and command. */
async function launchNpm(args) {
  const folder = newFile();
  const { start } = JSON.parse(readFileSync('package.json', 'utf8')).scripts;
  mkdirSync(join(folder, 'node_modules/.bin'), { recursive: true });
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ scripts: { start } }));
  symlinkSync(resolve('dist'), join(folder, 'dist'));
  symlinkSync(resolve('dist/cli.js'), join(folder, 'node_modules/.bin/disarray'));
  const npm = spawn('npm', ['--silent', '--offline', ...args], {
    cwd: folder,
    detached: true,
    env: {
      PATH: process.env.PATH,
      HOME: folder,
      PORT: '0',
      npm_config_script_shell: existsSync('/bin/dash') ? '/bin/dash' : '/bin/sh',
      npm_config_update_notifier: 'false',
    },
  });
  // The pipes close when the server has gone too.
  let hasEnded = false;
  const ended = once(npm, 'close').finally(() => (hasEnded = true));
  onTestFinished(() => void (hasEnded || process.kill(-npm.pid, 'SIGKILL')));
  const [line] = await once(npm.stdout, 'data');
  return { pid: npm.pid, ended, folder, url: /http:\/\/[\d.:]+/.exec(line)[0] };
}

it.each([
  ['Ctrl-C on npm start', ['start'], (pid) => process.kill(-pid, 'SIGINT')],
  ['SIGTERM to npm start', ['start'], (pid) => process.kill(pid, 'SIGTERM')],
  ['SIGTERM to npx', ['exec', 'disarray', 'serve'], (pid) => process.kill(pid, 'SIGTERM')],
])('answers what it has begun, and stops, after %s', async (_, args, signal) => {
  const { pid, ended, folder, url } = await launchNpm(args);
  const request = http.request(`${url}/graphql`, {
    method: 'POST',
    headers: { 'content-type': 'application/json', expect: '100-continue' },
  });
  const response = once(request, 'response');
  await once(request, 'continue');
  signal(pid);
  await vi.waitFor(() => expect(fetch(`${url}/health`)).rejects.toThrow(), 5000);
  // Two signals in one instant can merge, so this one is sure to be the second.
  process.kill(-pid, 'SIGINT');
  request.end('{"query":"{ permutations(n: 10, d: 12) { count } }"}');
  expect(await json((await response)[0])).toEqual({ data: { permutations: { count: '182256' } } });
  await ended;
  expect(existsSync(join(folder, 'disarray.db-wal'))).toBe(false);
});
