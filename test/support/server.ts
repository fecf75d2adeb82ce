import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect } from 'vitest';
import { Pool } from '../../src/compute/pool/pool.js';

// Most of these servers need one thread or none, and start it on demand. One that is launched warms up.
Pool.prototype.warmUp = async () => {};

const folder = mkdtempSync(join(tmpdir(), 'disarray-'));
const servers = [];
let files = 0;

afterAll(async () => {
  await Promise.all(servers.map((server) => server.close()));
  rmSync(folder, { recursive: true, force: true });
});

export const newFile = () => join(folder, `${files++}.db`);

/** Ways to ask the server at a URL. */
export function clientOf(url) {
  const post = (query, variables = undefined, { headers = {}, signal = undefined } = {}) =>
    fetch(`${url}/graphql`, {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...headers },
      body: JSON.stringify({ query, variables }),
      signal,
    });
  const ask = async (...request: Parameters<typeof post>) => (await post(...request)).json();
  return {
    url,
    post,
    ask,
    async data(query, variables = undefined) {
      const { data, errors } = await ask(query, variables);
      expect(errors).toBeUndefined();
      return data;
    },
    async error(query, variables = undefined) {
      const { errors } = await ask(query, variables);
      expect(errors, 'an error').toBeDefined();
      return { code: errors[0].extensions.code, message: errors[0].message };
    },
  };
}

/** A real server on a real file, closed after the test file at the latest. */
export async function startServer({ db = newFile(), ...options } = {}) {
  const { createServer } = await import('../../src/server/server.js');
  const server = await createServer({ port: 0, db, logLevel: 'warn', ...options });
  const running = { ...clientOf(server.url), db, close: server.close };
  servers.push(running);
  return running;
}
