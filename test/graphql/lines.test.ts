// @module-tag slow
import fc from 'fast-check';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { sweepEntries } from '../../src/combinatorics/counting/entry.js';
import { Pool } from '../../src/compute/pool/pool.js';
import { countPathsAtMost, countPermutationsAtMost, triangleLine } from '../../src/index.js';
import { evaluateColumn, halfSweep } from '../support/entries.js';
import { kinds, lastFallRows, sum, upTo } from '../support/naive.js';
import { startServer } from '../support/server.js';

afterEach(() => vi.restoreAllMocks());

const [STORED, LAST] = [25, 70];
const server = await startServer({ limits: { onDemandRow: STORED } });
await server.data(`{ triangles { row(n: ${STORED}) { n } } }`);
const between = (min, max) => fc.noBias(fc.integer({ min, max }));

const LINE = `query ($kind: TriangleKind!, $n: Int, $k: Int, $rowStep: Int, $columnStep: Int, $fromEnd: Boolean, $terms: Int!) {
  triangle(kind: $kind) { line(n: $n, k: $k, rowStep: $rowStep, columnStep: $columnStep, fromEnd: $fromEnd, terms: $terms) } }`;
const lineOf = async (kind, line) =>
  (await server.data(LINE, { kind, ...line })).triangle.line.map(BigInt);

describe.each(kinds)('%s', (kind) => {
  const rows = lastFallRows(kind, LAST);
  const field = kind === 'DISPLACEMENT' ? 'permutations' : 'motzkinPaths';
  const atMostOf = async (n, area) => {
    const args = `n: ${n}, ${kind === 'DISPLACEMENT' ? 'd' : 'area'}: ${area}`;
    return BigInt(
      (await server.data(`{ set: ${field}(${args}) { countAtMost } }`)).set.countAtMost,
    );
  };

  it('has the lines of its whole rows, on both sides of the stored ones', async () => {
    const lines = fc.record({
      n: between(0, LAST),
      k: fc.oneof(between(-3, 12), between(0, 600)),
      rowStep: between(-2, 3),
      columnStep: fc.oneof(between(-1, 1), between(-20, 20)),
      fromEnd: fc.boolean(),
      terms: between(0, 60),
    });
    await fc.assert(
      fc.asyncProperty(lines, async (drawn) => {
        const wanted = upTo(drawn.terms - 1)
          .map((i) => [rows[drawn.n + i * drawn.rowStep], drawn.k + i * drawn.columnStep])
          .filter(([row]) => row)
          .map(([row, k]) => row[drawn.fromEnd ? row.length - 1 - k : k] ?? 0n);
        const line = { ...drawn, terms: wanted.length };
        expect(await lineOf(kind, line)).toEqual(wanted);
        expect(triangleLine(kind, line)).toEqual(wanted);
      }),
      { numRuns: 200 },
    );
  });

  it.each(['half', 'whole'])('gives any spans of any rows from one %s sweep', (sweep) => {
    const span = between(0, 45).chain((n) => {
      const column = between(0, rows[n].length - 1);
      return fc.tuple(column, column, fc.boolean()).map(([a, b, isOne]) => ({
        n,
        least: isOne ? Math.max(a, b) : Math.min(a, b),
        most: Math.max(a, b),
      }));
    });
    fc.assert(
      fc.property(fc.array(span, { minLength: 1, maxLength: 5 }), (drawn) => {
        const spans = drawn.toSorted((a, b) => a.n - b.n);
        expect(sweepEntries({ kind, spans, sweep })).toEqual(
          spans.map(({ n, least, most }) => sum(rows[n].slice(least, most + 1))),
        );
      }),
      { numRuns: 300 },
    );
  });

  it('counts up to any area as its whole rows do', async () => {
    const inLibrary = kind === 'DISPLACEMENT' ? countPermutationsAtMost : countPathsAtMost;
    const entries = between(0, LAST).chain((n) => {
      const last = rows[n].length - 1;
      return fc.tuple(
        fc.constant(n),
        fc.oneof(between(-2, 9), between(0, last), between(last - 4, last + 2)),
      );
    });
    await fc.assert(
      fc.asyncProperty(entries, async ([n, area]) => {
        const wanted = sum(rows[n].slice(0, Math.max(0, area + 1)));
        expect([await atMostOf(n, area), inLibrary(n, area)]).toEqual([wanted, wanted]);
      }),
    );
  });

  it('counts up to an area wherever it counts, far out too', async () => {
    expect(await atMostOf(1e9, 30)).toBe(
      sum(upTo(30).map((area) => evaluateColumn({ kind, n: 1e9, area }))),
    );
    const top = upTo(4).map((i) => halfSweep({ kind, n: 1200, area: 360_000 - i }));
    expect((await atMostOf(1200, 360_000)) - (await atMostOf(1200, 359_995))).toBe(sum(top));
  });

  it('gives a long column, and the start of a far row', async () => {
    const column = await lineOf(kind, { k: 20, terms: 3000 });
    expect([column[LAST], column[2999]]).toEqual([
      rows[LAST][20],
      halfSweep({ kind, n: 2999, area: 20 }),
    ]);
    expect(await lineOf(kind, { n: 5000, rowStep: 0, columnStep: 1, terms: 12 })).toEqual(
      upTo(11).map((area) => halfSweep({ kind, n: 5000, area })),
    );
  });
});

it('takes an odd total displacement as a bound', async () => {
  expect(
    await server.data('{ permutations(n: 3, totalDisplacement: 3) { count countAtMost } }'),
  ).toEqual({
    permutations: { count: '0', countAtMost: '3' },
  });
});

it('reads stored terms, and sweeps once for each prime for all the others', async () => {
  const run = vi.spyOn(Pool.prototype, 'run');
  await lineOf('DISPLACEMENT', { columnStep: 1, terms: STORED + 1 });
  expect(run).not.toHaveBeenCalled();
  await lineOf('DISPLACEMENT', { columnStep: 1, terms: 200 });
  const primes = run.mock.calls.flatMap(([name, args]) =>
    name === 'entryResidues' ? args[1] : [],
  );
  expect(primes.length).toBeGreaterThan(5);
  expect(new Set(primes).size).toBe(primes.length);
});

it.each([
  [{ n: 3, rowStep: -1, terms: 5 }, 'BAD_USER_INPUT', 'terms must be at most 4'],
  [{ n: -1, terms: 1 }, 'BAD_USER_INPUT', 'n must be'],
  [{ terms: -1 }, 'BAD_USER_INPUT', 'terms must be'],
  [{ terms: 2e9 }, 'LIMIT_EXCEEDED', 'objectLength'],
  [{ columnStep: 500, terms: 50_000 }, 'LIMIT_EXCEEDED', 'timeoutSeconds'],
  [{ n: 2e9, rowStep: 2e9, fromEnd: true, terms: 9 }, 'LIMIT_EXCEEDED', 'timeoutSeconds'],
  [{ n: 2e9, k: 200, terms: 50_000 }, 'LIMIT_EXCEEDED', 'responseMegabytes'],
])('refuses the line %j', async (line, code, words) => {
  expect(await server.error(LINE, { kind: 'DISPLACEMENT', ...line })).toEqual({
    code,
    message: expect.stringContaining(words),
  });
});

describe('a line as a b-file', () => {
  const get = (query) => fetch(`${server.url}/export/line.txt?${query}`);

  it('starts at the index that is asked for', async () => {
    expect(await (await get('n=1&fromEnd=true&terms=5&firstIndex=1')).text()).toBe(
      '1 1\n2 1\n3 3\n4 4\n5 20\n',
    );
    expect(await (await get('kind=MOTZKIN_AREA&n=1e3&k=1&terms=2')).text()).toBe('0 999\n1 1000\n');
  });

  it('may be linked to from another site, but not loaded by it', async () => {
    const statusAs = async (destination) => {
      const headers = { 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': destination };
      return (await fetch(`${server.url}/export/line.txt?terms=1`, { headers })).status;
    };
    expect([await statusAs('document'), await statusAs('image')]).toEqual([200, 403]);
  });

  it.each([
    ['terms=3&rowsteps=2', 'rowStep'],
    ['terms=3&k=1&k=2', 'k must be a whole number'],
    ['terms=3&fromEnd=1', 'true or false'],
    ['terms=3&kind=D', 'MOTZKIN_AREA'],
    ['n=3', 'terms must'],
  ])('refuses %s', async (query, words) => {
    const response = await get(query);
    expect([response.status, (await response.json()).errors[0].message]).toEqual([
      400,
      expect.stringContaining(words),
    ]);
  });
});
