// Mistakes that a caller in JavaScript can make, and that no compiler catches.
import { readFileSync } from 'node:fs';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { createClient } from '../src/client/index.js';
import * as library from '../src/index.js';
import { nearestName } from '../src/text/spelling.js';
import { newFile, startServer } from './support/server.js';
import { functionNamed, rightCalls, withOneWrongValue } from './support/wrong-calls.js';

const { countPermutations, DisarrayError, rankings, readRankings, testRankings } = library;
const emitWarning = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
const warnings = () => emitWarning.mock.calls.map(([message]) => message);
afterEach(() => emitWarning.mockClear());

const x = [1, 2, 3, 4];
const scores = [x, x];

it('emits no warning for a right call of any function', async () => {
  const functions = Object.keys(library).filter((name) => !/Error|createServer|atabase/.test(name));
  expect(Object.keys(rightCalls)).toEqual(expect.arrayContaining(functions));
  for (const [name, calls] of Object.entries(rightCalls)) {
    for (const args of calls) await functionNamed(library, name)(...args);
  }
  [x].map(library.pathOfPermutation);
  expect(warnings()).toEqual([]);
});

describe('a mistake that has a result keeps it, and gets one warning', () => {
  it.each([
    {
      mistaken: () => testRankings(x, x, 'DISAGREEMENT').significance,
      sameAs: () => testRankings(x, x).significance,
      warning: 'Did you mean { alternative: "DISAGREEMENT" }?',
    },
    {
      mistaken: () => rankings({ scores, highestfirst: true }).ranks,
      sameAs: () => scores,
      warning: 'rankings: The option "highestfirst" is ignored. Did you mean highestFirst?',
    },
    {
      mistaken: () => rankings({ scores }, { highestFirst: true }).ranks,
      sameAs: () => scores,
      warning: 'Put highestFirst into the object that is argument 1.',
    },
    {
      mistaken: () => rankings({ scores, highestFirst: 'false' }).ranks,
      sameAs: () => rankings({ scores, highestFirst: true }).ranks,
      warning: 'but got the string "false", which counts as true.',
    },
    {
      mistaken: () => library.samplePermutations(5, 0, 3).members,
      sameAs: () => [[1, 2, 3, 4, 5]],
      warning: 'Did you mean { size: 3 } or { seed: 3 }',
    },
    {
      mistaken: () => library.sampleMallows({ n: 1, theta: 1, size: 3 }).members,
      sameAs: () => [[1]],
      warning: 'Put size into the object that is argument 2.',
    },
    {
      mistaken: () => library.countPaths(10, 12, { total: true }),
      sameAs: () => 137n,
      warning: 'Argument 3 is ignored, because the function takes only n and area.',
    },
    {
      mistaken: () => library.mallows({ n: 3, theta: 1 }, { Alpha: 2 }),
      sameAs: () => library.mallows({ n: 3, theta: 1 }),
      warning: 'takes only one argument. Put alpha into the object that is argument 1.',
    },
    {
      mistaken: () => rankings({ scores }).agreement({ shuffles: 5 }),
      sameAs: () => rankings({ scores }).agreement(),
      warning: 'The option "shuffles" is ignored. You can give seed.',
    },
    {
      mistaken: async () => (await readRankings('examples/tasting.csv')).data.items,
      sameAs: () => ['examples/tasting.csv'],
      warning: 'Did you mean readRankings(await readFile("examples/tasting.csv"))?',
    },
  ])('$warning', async ({ mistaken, sameAs, warning }) => {
    expect(await mistaken()).toEqual(sameAs());
    await mistaken();
    expect(warnings()).toEqual([expect.stringContaining(warning)]);
  });

  it('in the options of a server', async () => {
    const server = await library.createServer({ port: 0, db: newFile(), workers: 1 });
    await server.close();
    expect(warnings()).toEqual([expect.stringContaining('Put workers into limits.')]);
  });

  it('in a call of the client', async () => {
    const { url } = await startServer();
    createClient(url);
    const client = createClient({ url });
    await client.samplePermutations({ n: 3, d: 1, sead: 1 });
    const job = await client.growTriangle({ kind: 'DISPLACEMENT', toRow: 3 });
    await client.job(job);
    await client.jobUpdated({ id: job.id, reconnect: true }).next();
    expect(warnings()).toEqual([
      expect.stringContaining(`Did you mean { url: "${url}" }?`),
      'samplePermutations: The option "sead" is ignored. Did you mean seed?',
      expect.stringContaining('Put reconnect into the object that is argument 2.'),
    ]);
  });
});

it.each([
  [() => countPermutations('10', 12), 'but got the string "10".'],
  [() => countPermutations(10n, 12), 'but got the bigint 10n.'],
  [() => countPermutations([10], 12), 'but got an array.'],
  [() => testRankings(['1', '2'], x.slice(2)), 'but has the string "1" at position 1.'],
  [() => library.pathOfPermutation(['1']), 'the string "1" at position 1 is not a number'],
  [
    () => testRankings(x, x, null),
    'options must be an object, which may have alternative, seed and',
  ],
  [() => testRankings(new Set(x), x), 'x must be an array, but got an object of the class Set.'],
  [() => rankings(), 'but got undefined.'],
  [() => rankings({ scores: x }), 'Entry 1 of scores must be an array, but got 1.'],
])('names the type of what came (%#)', (call, message) => {
  expect(call).toThrow(message);
});

it.each(Object.entries(rightCalls))(
  '%s throws only DisarrayErrors',
  { tags: 'slow' },
  async (name, calls) => {
    const others = [];
    let refusals = 0;
    for (const [change, args] of calls.flatMap((call) => [...withOneWrongValue(call)])) {
      try {
        const result = await functionNamed(library, name)(...args);
        result?.next?.();
      } catch (error) {
        if (error instanceof DisarrayError) refusals++;
        else others.push(`${change}: ${error}`);
      }
    }
    expect(others).toEqual([]);
    expect(refusals).toBeGreaterThan(0);
  },
);

it.each([[null], [{ origins: 'https://example.org' }], [{ db: 5 }], [{ limits: { jobs: 1n } }]])(
  'createServer refuses %o',
  async (options) => {
    await expect(library.createServer(options)).rejects.toBeInstanceOf(DisarrayError);
  },
);

it('finds a name that is a slip away, and no other', () => {
  const names = ['n', 'size', 'highestFirst'];
  const found = ['N', 'm', 'szie', 'sizes', 'seed', 'highest_first', 'higestFrist', 'first'];
  expect(found.map((typed) => nearestName(typed, names) ?? '')).toEqual([
    'n',
    '',
    'size',
    'size',
    '',
    'highestFirst',
    'highestFirst',
    '',
  ]);
});

it('admits the versions of Node that Prisma admits', () => {
  const enginesOf = (folder) => JSON.parse(readFileSync(`${folder}/package.json`)).engines.node;
  expect(`${enginesOf('.')}.0`).toBe(enginesOf('node_modules/@prisma/client'));
});
