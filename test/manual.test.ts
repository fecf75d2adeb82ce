import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { limitSettings } from '../src/compute/limits.js';
import { examples } from '../src/web/examples.js';
import { manualPages as pages } from './support/manual.js';
import { expectPrintsWhatItSays, programsIn } from './support/programs.js';
import { startServer } from './support/server.js';
import { connect } from './support/transports.js';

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

const programs = pages.flatMap((page) => programsIn(read(page)).map((code) => [page, code]));

it.each(programs)('runs program %# (%s), which prints what it says', (_, code) =>
  expectPrintsWhatItSays(code, server),
);

it('lists each limit with its default', () => {
  const rows = read('docs/limits.md').matchAll(/^\| `([a-z]\w+)` +\| +([^|]+?) \|/gm);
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
