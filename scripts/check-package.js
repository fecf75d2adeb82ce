// Installs the package into empty folders, from `npm pack` and from a git URL, and uses it there.
// The git URL gives the last commit, without changes that are not committed.
import assert from 'node:assert/strict';
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import writeXlsxFile from 'write-excel-file/node';
import { checkInBrowser } from './check-browser.js';
import { JEST_PACKAGES, writeJestTests } from './check-jest.js';

const { devDependencies } = JSON.parse(fs.readFileSync('package.json', 'utf8'));
const tools = [
  'typescript',
  '@graphql-codegen/cli',
  '@graphql-codegen/typescript-operations',
  '@graphql-codegen/typed-document-node',
];
/** The origin is that of the page which jsdom pretends to show. */
const SERVER_FLAGS = ['--port', '0', '--json', '--origins', 'http://localhost'];
const env = {
  PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
  CHECKPOINT_DISABLE: '1',
  JOBS: 'max', // for node-gyp
  ...process.env,
};

const program = `
import { countPermutations, rankings, readRankings, type ServerOptions } from 'disarray';
import { ClientError, createClient } from 'disarray/client';
import { MemberDocument, SumsDocument, TotalDocument } from './generated.js';

export const options: ServerOptions = { limits: { storedRow: 400 } };

export async function analyse(content: Uint8Array): Promise<{ ordering: string[]; totalDistance: number }> {
  return rankings((await readRankings(content)).data).consensus();
}

export async function useDocuments(url: string): Promise<unknown[]> {
  const client = createClient({ url });
  const count: string = (await client.request(TotalDocument, { n: 10, d: 12 })).permutations.count;
  const { member } = (await client.request(MemberDocument, { rank: 0n })).permutations;
  const text = await client.request<{ __typename: string }>('{ __typename }');
  for await (const { rowStored } of client.subscribe(SumsDocument))
    return [count, member?.values, text.__typename, rowStored.sum];
  return [];
}

// The compiler fails if it accepts any of these.
export async function misuse(client: ReturnType<typeof createClient>): Promise<void> {
  const { permutations } = await client.request(TotalDocument, { n: 1, d: 0 });
  // @ts-expect-error the operation does not select this field
  permutations.estimate;
  // @ts-expect-error a count is a string
  permutations.count satisfies number;
  // @ts-expect-error the variables are required
  await client.request(TotalDocument);
  // @ts-expect-error d is required
  await client.request(TotalDocument, { n: 1 });
  // @ts-expect-error n is a number
  await client.request(TotalDocument, { n: '1', d: 0 });
  // @ts-expect-error there is no such variable
  await client.request(TotalDocument, { n: 1, d: 0, area: 0 });
  // @ts-expect-error the operation has no variables
  client.subscribe(SumsDocument, { n: 1 });
  // @ts-expect-error the operation does not select this field
  for await (const { rowStored } of client.subscribe(SumsDocument)) rowStored.n;
}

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

const manual = fs.readFileSync('docs/clients.md', 'utf8');
const fromManual = (language) => manual.split(`\`\`\`${language}\n`)[1].split('```')[0];

const operations = `${fromManual('graphql')}
query Member($rank: BigInt!) { permutations(n: 2, d: 1) { member(rank: $rank) { values } } }
subscription Sums { rowStored(kind: DISPLACEMENT, fromRow: 3) { sum } }
`;

function run(cwd, command, ...args) {
  return execFileSync(command, args, {
    cwd,
    env,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
  });
}

/** The workbook matters too, since it is unzipped by a package. */
async function checkAnalysis(folder, analyse) {
  const csv = fs.readFileSync('examples/tasting.csv', 'utf8');
  const cells = csv
    .trim()
    .split('\n')
    .map((line) => line.split(',').map((cell) => Number(cell) || cell));
  const files = { 'tasting.csv': csv, 'tasting.xlsx': await writeXlsxFile(cells).toBuffer() };
  for (const [name, content] of Object.entries(files)) {
    fs.writeFileSync(join(folder, name), content);
    const printed = run(folder, 'npx', '--no', '--', 'disarray', 'consensus', name, '--json');
    const found = [JSON.parse(printed).consensus, await analyse(Buffer.from(content))];
    for (const { ordering, totalDistance } of found) {
      assert.deepEqual(ordering, ['Darjeeling', 'Assam', 'Jasmine', 'Oolong', 'Sencha', 'Rooibos']);
      assert.equal(totalDistance, 34);
    }
  }
}

function checkLinks(installed) {
  const pages = [
    'README.md',
    ...fs.readdirSync(join(installed, 'docs')).map((name) => `docs/${name}`),
  ];
  for (const page of pages.filter((name) => name.endsWith('.md')))
    for (const [, path] of fs
      .readFileSync(join(installed, page), 'utf8')
      .matchAll(/\]\((?!http)([^)#]+)/g))
      assert.ok(fs.existsSync(join(installed, page, '..', path)), `${page} links to ${path}`);
  assert.ok(fs.existsSync(join(installed, 'examples/tasting.csv')));
}

/** While sqlite3 is not built, a command must say what to run, in the words of the manual. */
function checkMessageWithoutAddon(folder, allowScript) {
  const command = ['node_modules/disarray/dist/cli.js', 'count', '10', '12'];
  const { status, stderr } = spawnSync(process.execPath, command, {
    cwd: folder,
    encoding: 'utf8',
  });
  assert.equal(status, 1);
  assert.ok(stderr.includes(`${allowScript}\n  npm rebuild sqlite3`), stderr);
}

/** With `installed`, a folder that was checked before, sqlite3 is copied and not compiled again. */
async function check(folder, source, installed) {
  console.log(`Installing ${source}`);
  fs.mkdirSync(join(folder, 'src'), { recursive: true });
  const write = (name, text) => fs.writeFileSync(join(folder, name), text);
  write('package.json', '{ "type": "module" }');
  write('codegen.yml', fromManual('yaml'));
  write('src/operations.graphql', operations);
  write('src/program.ts', program);
  const [allowScript] = fromManual('sh').split('\n');
  run(folder, ...allowScript.split(' '));
  run(
    folder,
    'npm',
    'install',
    '--loglevel=error',
    ...(installed ? ['--ignore-scripts', '--prefer-offline'] : ['--allow-git=all']),
    source,
    ...tools.map((name) => `${name}@${devDependencies[name]}`),
    ...JEST_PACKAGES,
  );
  if (installed) {
    checkMessageWithoutAddon(folder, allowScript);
    const addon = 'node_modules/sqlite3/build';
    fs.cpSync(join(installed, addon), join(folder, addon), { recursive: true });
  }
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
    'es2021',
    'src/program.ts',
  );

  const { analyse, use, useDocuments } = await import(
    pathToFileURL(join(folder, 'src/program.js'))
  );
  await checkAnalysis(folder, analyse);
  await checkInBrowser(folder);
  checkLinks(join(folder, 'node_modules/disarray'));

  const server = spawn('npx', ['--no', '--', 'disarray', 'serve', ...SERVER_FLAGS], {
    cwd: folder,
    detached: true,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const closed = once(server, 'close');
  try {
    const { url } = JSON.parse((await Promise.race([once(server.stdout, 'data'), closed]))[0]);
    assert.deepEqual(await use(url), [182256n, 182256n, [2, 1], true, 6n]);
    assert.deepEqual(await useDocuments(url), ['182256', [2, 1], 'Query', '6']);
    run(folder, process.execPath, ...writeJestTests(folder, url));
    const [, script] = /src="\.\/([^"]+\.js)"/.exec(await (await fetch(url)).text());
    assert.match(await (await fetch(`${url}/${script}`)).text(), /Stored triangles/);
  } finally {
    // npx does not pass a signal on, so it goes to the whole group.
    if (server.exitCode === null) process.kill(-server.pid);
    await closed;
  }
  console.log(
    'It counts, samples, analyses files, shows the explorer, runs under Jest and type-checks.',
  );
}

const scratch = fs.mkdtempSync(join(tmpdir(), 'disarray-package-'));
try {
  const tarball = run('.', 'npm', 'pack', '--silent', '--pack-destination', scratch).trim();
  const fromGit = join(scratch, 'from-git');
  await check(fromGit, `git+${pathToFileURL(process.cwd())}`);
  await check(join(scratch, 'from-tarball'), join(scratch, tarball), fromGit);
} finally {
  fs.rmSync(scratch, { recursive: true });
}
