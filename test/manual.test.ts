import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { format } from 'node:util';
import { expect, it, vi } from 'vitest';
import { WebSocket } from 'ws';
import { limitSettings } from '../src/compute/limits.js';
import { examples } from '../src/web/examples.js';
import { startServer } from './support/server.js';
import { connect } from './support/transports.js';

const pages = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const read = (page) => readFileSync(page, 'utf8');

const server = await startServer();
const { growTriangle: job } = await server.data(
  'mutation { growTriangle(kind: MOTZKIN_AREA, toRow: 3) { id } }',
);

/** Each GraphQL block, with the answer that is printed below it. */
const shown = pages.flatMap((page) =>
  [...read(page).matchAll(/```graphql\n([^`]*)```(?:\s*```json\n([^`]*)```)?/g)].map(
    ([, query, answer]) => [page, query, answer],
  ),
);

/** The last bit of a power or a logarithm differs between versions of Node. */
const toTwelveDigits = (_, value) =>
  typeof value === 'number' && !Number.isInteger(value)
    ? expect.closeTo(value, 12 - Math.log10(Math.abs(value)))
    : value;

it('prints the answer to each query', () => {
  const queries = shown.filter(([, query]) => query.startsWith('{'));
  expect(queries.length).toBeGreaterThan(10);
  expect(queries.filter(([, , answer]) => !answer)).toEqual([]);
});

it.each([...shown, ...Object.entries(examples)])(
  'runs example %# (%s)',
  async (_, query, answer) => {
    const { data, errors } = await connect(server).ask(query, { ...job, n: 10, d: 12 });
    expect(errors).toBeUndefined();
    expect(data).toEqual(answer ? JSON.parse(answer, toTwelveDigits) : expect.any(Object));
  },
);

/** Each program, and what the comments after its `console.log`s say that it prints. */
const programs = pages.flatMap((page) =>
  [...read(page).matchAll(/```js\n([^]*?)```/g)].map(([, code]) => [page, code]),
);

it.each(programs)('runs program %# (%s), which prints what it says', async (_, code) => {
  const printed = [];
  const [names, modules] = [[], []];
  for (const [, list, name] of code.matchAll(/^import (\{.*\}) from '(.*)';$/gm)) {
    const own = { disarray: '../src/index.js', 'disarray/client': '../src/client/index.js' }[name];
    names.push(list);
    modules.push(await import(own ?? name));
  }
  const body = code
    .replace(/^import .*$/gm, '')
    .replaceAll('127.0.0.1:4000', new URL(server.url).host);
  const run = new (async () => {}).constructor('console', ...names, body);
  vi.stubGlobal('WebSocket', WebSocket);
  await run({ log: (...values) => printed.push(format(...values)) }, ...modules);
  const promised = [...code.matchAll(/console\.log\(.*; \/\/ (.*)/g)].map(([, text]) => text);
  expect(promised).not.toEqual([]);
  expect(printed).toEqual(expect.arrayContaining(promised));
});

it('lists each limit with its default', () => {
  const rows = read('docs/operations.md').matchAll(/^\| `([a-z]\w+)` +\| +([^|]+?) \|/gm);
  expect([...rows].map(([, name, initial]) => [name, initial])).toEqual(
    Object.entries(limitSettings).map(([name, { initial }]) => [
      name,
      name === 'workers' ? 'cores, up to 8' : initial.toLocaleString('en'),
    ]),
  );
});

it.each(pages)('%s links to files and headings that exist', (page) => {
  const broken = [...read(page).matchAll(/\]\((?!http)([^)#]*)#?([^)]*)\)/g)].filter(
    ([, path, anchor]) => {
      const file = path ? join(dirname(page), path) : page;
      const heading = new RegExp(`^#+ ${anchor.replaceAll('-', ' ')}$`, 'im');
      return !existsSync(file) || (anchor && !heading.test(read(file)));
    },
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});
