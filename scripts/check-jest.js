// Jest runs a test in a sandbox with global variables of its own, and with jsdom it has no `fetch`.
import fs from 'node:fs';
import { join } from 'node:path';

export const JEST_PACKAGES = ['jest@30', 'jest-environment-jsdom@30'];

const testFor = (environment, url) => `/** @jest-environment ${environment} */
import { countPermutations } from 'disarray';
import { createClient } from 'disarray/client';

const client = createClient({ url: '${url}' });

test('the library counts', () => expect(String(countPermutations(10, 12))).toBe('182256'));

test('the client counts', async () => {
  const { signal } = new AbortController();
  expect(String(await client.countPermutations({ n: 10, d: 12 }, { signal }))).toBe('182256');
});

test('the client subscribes', async () => {
  const rows = client.rowStored({ kind: 'DISPLACEMENT', fromRow: 3 }, { reconnect: true });
  expect(String((await rows.next()).value.sum)).toBe('6');
  await rows.return();
});
`;

/** Writes tests that use the server at `url`. Gives the arguments with which Node runs them. */
export function writeJestTests(folder, url) {
  for (const environment of ['node', 'jsdom']) {
    fs.writeFileSync(join(folder, `${environment}.test.js`), testFor(environment, url));
  }
  return ['--experimental-vm-modules', 'node_modules/jest/bin/jest.js', '--transform={}'];
}
