import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { onTestFinished } from 'vitest';
import { clientOf, newFile } from './server.js';

const cliPath = resolve('dist/cli.js');
const tiering = process.execArgv.filter((flag) => flag.startsWith('--wasm'));

/** The built command in a process of its own, killed when the test ends. */
export function launch(args, env = {}) {
  const child = spawn(process.execPath, [...tiering, cliPath, ...args], {
    env: { PATH: process.env.PATH, ...env },
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].on('data', (text) => (output[name] += text));
  return { child, output, ended: once(child, 'close').then(([status]) => ({ status, ...output })) };
}

export const disarray = (args, env = {}) => launch(args, env).ended;

export async function launchServer(args, env = {}) {
  const server = launch(['serve', '--port', '0', ...args], { DISARRAY_LOG_LEVEL: 'warn', ...env });
  await Promise.race([once(server.child.stdout, 'data'), server.ended]);
  const url = /http:\/\/[\d.:]+/.exec(server.output.stdout)?.[0];
  if (!url) throw new Error(`The server did not start: ${server.output.stderr}`);
  return { ...server, ...clientOf(url) };
}

/** A server that can be ended by a signal, and started again with the same address and file. */
export async function launchRestartable(args = []) {
  const own = ['--db', newFile(), ...args];
  let server = await launchServer(own);
  const port = new URL(server.url).port;
  return {
    ...clientOf(server.url),
    db: own[1],
    async stop(signal: NodeJS.Signals = 'SIGKILL') {
      server.child.kill(signal);
      await server.ended;
    },
    start: async () => void (server = await launchServer([...own, '--port', port])),
  };
}
