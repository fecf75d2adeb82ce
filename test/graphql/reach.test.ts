// @module-tag slow
import { afterEach, expect, it, vi } from 'vitest';
import { Pool } from '../../src/compute/pool/pool.js';
import { expected } from '../support/expected.js';
import { sweptRow } from '../support/rows.js';
import { startServer } from '../support/server.js';

afterEach(() => vi.restoreAllMocks());

const server = await startServer();

it('counts past the stored rows, once, and looks the value up after a restart', async () => {
  const query = `{ a: permutations(n: 161, d: 4000) { count } b: permutations(n: 161, d: 4000) { count }
    motzkinPaths(n: 160, area: 700) { count } triangles { lastStoredRow } }`;
  const count = String(sweptRow('DISPLACEMENT', 161)[4000]);
  const answer = {
    a: { count },
    b: { count },
    motzkinPaths: { count: String(sweptRow('MOTZKIN_AREA', 160)[700]) },
    triangles: [{ lastStoredRow: null }, { lastStoredRow: null }],
  };
  const run = vi.spyOn(Pool.prototype, 'run');
  const first = await startServer();
  expect(await first.data(query)).toEqual(answer);
  expect(run.mock.calls.filter(([name]) => name === 'reconstructEntries')).toHaveLength(2);
  await first.close();

  const second = await startServer({ db: first.db });
  run.mockClear();
  expect(await second.data(query)).toEqual(answer);
  expect(run).not.toHaveBeenCalled();
});

it('gives D(1000,50)', async () => {
  expect((await server.data('{ permutations(n: 1000, d: 50) { count } }')).permutations.count).toBe(
    expected.counts[5].D,
  );
});

it('gives D(10⁹,100) as its closed form says', async () => {
  const { permutations, triangle } = await server.data(`{
    permutations(n: 1000000000, d: 100) { count }
    triangle(kind: DISPLACEMENT) { closedForm(k: 100) { k coefficients latex } } }`);
  const { k, coefficients, latex } = triangle.closedForm;
  const choose = (j) => (j === 0n ? 1n : (choose(j - 1n) * (1_000_000_000n - 100n - j + 1n)) / j);
  const value = coefficients.reduce((total, c, j) => total + BigInt(c) * choose(BigInt(j)), 0n);
  expect([k, coefficients.length, permutations.count]).toEqual([100, 101, String(value)]);
  expect(latex).toMatch(/^D\(n,100\) = \d+ \+ .* \+ \\binom\{n-100\}\{100\}$/);
});

it.each([
  'permutations(n: 2000, d: 600000) { count }',
  'permutations(n: 2147483647, d: 2147483647) { count }',
  'motzkinPaths(n: 90000, area: 1000000000) { count }',
  'triangle(kind: MOTZKIN_AREA) { closedForm(k: 2147483647) { k } }',
])('refuses %s before any work, and names the setting', async (field) => {
  const run = vi.spyOn(Pool.prototype, 'run');
  expect(await server.error(`{ ${field} }`)).toEqual({
    code: 'LIMIT_EXCEEDED',
    message: expect.stringContaining('DISARRAY_TIMEOUT_SECONDS'),
  });
  expect(run).not.toHaveBeenCalled();
});
