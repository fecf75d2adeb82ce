// Installs the package into empty folders, from `npm pack` and from a git URL, and uses it there.
// The git URL gives the last commit, without changes that are not committed.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

const { devDependencies } = JSON.parse(fs.readFileSync('package.json', 'utf8'));
const tools = ['typescript', '@graphql-codegen/cli', '@graphql-codegen/typescript-operations'];
const env = {
  PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
  CHECKPOINT_DISABLE: '1',
  ...process.env,
};

const program = `
import { countPermutations, type ServerOptions } from 'disarray';
import { ClientError, createClient } from 'disarray/client';
import type { TotalQuery } from './generated.js';

export const options: ServerOptions = { limits: { storedRow: 400 } };
export const generated: TotalQuery = { permutations: { count: '1' } };

export async function use(url: string): Promise<unknown[]> {
  const client = createClient({ url });
  const count: bigint = await client.countPermutations({ n: 10, d: 12 });
  const values: number[] = (await client.samplePermutations({ n: 2, d: 1 })).permutations[0].values;
  // @ts-expect-error n is required
  const code = await client.countPaths({ area: 1 }).catch((error) => error instanceof ClientError);
  const rows = client.rowStored({ kind: 'DISPLACEMENT', fromRow: 3 });
  for await (const { sum } of rows) return [count, countPermutations(10, 12), values, code, sum];
  return [];
}
`;

/** The configuration that the manual shows. */
const [, codegenConfig] = /```yaml\n(.*?)```/s.exec(fs.readFileSync('docs/clients.md', 'utf8'));

function run(cwd, command, ...args) {
  return execFileSync(command, args, {
    cwd,
    env,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
  });
}

async function check(folder, source) {
  console.log(`Installing ${source}`);
  fs.mkdirSync(join(folder, 'src'), { recursive: true });
  const write = (name, text) => fs.writeFileSync(join(folder, name), text);
  write('package.json', '{ "type": "module" }');
  write('codegen.yml', codegenConfig);
  write('src/total.graphql', 'query Total { permutations(n: 1, d: 0) { count } }');
  write('src/program.ts', program);
  run(
    folder,
    'npm',
    'install',
    '--loglevel=error',
    source,
    ...tools.map((name) => `${name}@${devDependencies[name]}`),
  );
  run(folder, 'npx', '--no', 'graphql-codegen');
  run(
    folder,
    'npx',
    '--no',
    '--',
    'tsc',
    '--strict',
    '--module',
    'nodenext',
    '--target',
    'es2022',
    'src/program.ts',
  );

  const server = spawn('npx', ['--no', '--', 'disarray', 'serve', '--port', '0', '--json'], {
    cwd: folder,
    detached: true,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const closed = once(server, 'close');
  try {
    const { url } = JSON.parse((await Promise.race([once(server.stdout, 'data'), closed]))[0]);
    const { use } = await import(pathToFileURL(join(folder, 'src/program.js')));
    assert.deepEqual(await use(url), [182256n, 182256n, [2, 1], true, 6n]);
    const [, script] = /src="\.\/([^"]+\.js)"/.exec(await (await fetch(url)).text());
    assert.match(await (await fetch(`${url}/${script}`)).text(), /Stored triangles/);
  } finally {
    // npx does not pass a signal on, so it goes to the whole group.
    if (server.exitCode === null) process.kill(-server.pid);
    await closed;
  }
  console.log('It counts, samples, shows the explorer and type-checks.');
}

const scratch = fs.mkdtempSync(join(tmpdir(), 'disarray-package-'));
try {
  const tarball = run('.', 'npm', 'pack', '--silent', '--pack-destination', scratch).trim();
  await check(join(scratch, 'from-tarball'), join(scratch, tarball));
  await check(join(scratch, 'from-git'), `git+${pathToFileURL(process.cwd())}`);
} finally {
  fs.rmSync(scratch, { recursive: true });
}
