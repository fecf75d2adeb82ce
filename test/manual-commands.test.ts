// @module-tag slow
// Runs each command that the manual shows in a `console` block, and compares what it prints.
import { exec } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, it } from 'vitest';
import { manualPages } from './support/manual.js';
import { newFile, startServer } from './support/server.js';

const server = await startServer();

/** Each line that begins with `$ ` starts a command, and the lines up to the next are its output. */
function commandsIn(page) {
  const blocks = [...readFileSync(page, 'utf8').matchAll(/```console\n([^]*?)```/g)];
  return blocks.flatMap(([, block]) =>
    [...block.matchAll(/^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)/gm)].map(([, command, output]) => ({
      page,
      command,
      output,
    })),
  );
}

/** Runs a command in a new folder that has the examples. Gives stdout and stderr together. */
function run(command) {
  const folder = `${newFile()}.folder`;
  mkdirSync(folder);
  symlinkSync(resolve('examples'), join(folder, 'examples'));
  const line = command
    .replaceAll('npx disarray', `"${process.execPath}" "${resolve('dist/cli.js')}"`)
    .replaceAll('curl ', 'curl --silent ')
    .replaceAll('http://127.0.0.1:4000', server.url);
  // The manual's prices are those of two workers.
  const env = { PATH: process.env.PATH, DISARRAY_WORKERS: '2' };
  return new Promise((done) => {
    exec(`exec 2>&1\n${line}`, { cwd: folder, env }, (_, printed) => done(printed));
  });
}

const commands = manualPages.flatMap(commandsIn);

it('finds the commands', () => expect(commands.length).toBeGreaterThan(20));

it.each(commands)('$page: $command', async ({ command, output }) => {
  expect((await run(command)).trimEnd()).toBe(output.trimEnd());
});
