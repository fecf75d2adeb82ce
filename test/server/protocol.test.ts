import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import http from 'node:http';
import { json } from 'node:stream/consumers';
import { auditServer } from 'graphql-http';
import { expect, it } from 'vitest';
import { startServer } from '../support/server.js';
import { openSocket } from '../support/transports.js';

const server = await startServer();

it('passes every MUST of GraphQL over HTTP, and the manual names each audit that is left', async () => {
  const results = await auditServer({ url: `${server.url}/graphql` });
  const left = results.filter(({ status }) => status !== 'ok');
  expect(results.filter(({ name }) => name.startsWith('MUST')).length).toBeGreaterThan(10);
  expect(left.filter(({ name }) => name.startsWith('MUST'))).toEqual([]);
  const named = readFileSync('docs/limits.md', 'utf8').match(/(?<=`)[0-9A-F]{4}(?=`)/g);
  expect(left.map(({ id }) => id).sort()).toEqual(named.sort());
});

it('refuses a body or a message over 4 MB', async () => {
  const padded = (megabytes) => `{ __typename } #${'x'.repeat(megabytes * 2 ** 20)}`;
  expect(await server.data(padded(3.9))).toEqual({ __typename: 'Query' });
  const response = await server.post(padded(4));
  expect(response.status).toBe(413);
  expect((await response.json()).errors).toEqual([
    {
      message: expect.stringContaining('DISARRAY_REQUEST_MEGABYTES'),
      extensions: { code: 'LIMIT_EXCEEDED' },
    },
  ]);
  const socket = await openSocket(server);
  socket.send(padded(4));
  expect((await once(socket, 'close'))[0]).toBe(1009);
});

it('measures a document that comes by GET', async () => {
  const query = new URLSearchParams({ query: '{a'.repeat(3000) });
  const response = await fetch(`${server.url}/graphql?${query}`, {
    headers: { 'apollo-require-preflight': '1' },
  });
  expect((await response.json()).errors[0].extensions.code).toBe('LIMIT_EXCEEDED');
});

it.each([
  ['/graphql', '{"query":', 400, 'BAD_REQUEST'],
  ['/graphql', '[{"query":"{__typename}"}]', 400, 'BAD_REQUEST'],
  ['/graphql', '{"query":"{"}', 400, 'GRAPHQL_PARSE_FAILED'],
  [
    '/graphql',
    '{"query":"{ ...A } fragment A on Query { ...A }"}',
    400,
    'GRAPHQL_VALIDATION_FAILED',
  ],
  ['/graphql', '{"query":"subscription { jobUpdated(id: 1) { id } }"}', 400, 'BAD_USER_INPUT'],
  ['/export/%E0', undefined, 400, 'BAD_REQUEST'],
  ['/nowhere', undefined, 404, 'NOT_FOUND'],
])('answers %s %s with %i and a code', async (path, body, status, code) => {
  const response = await fetch(server.url + path, {
    method: body ? 'POST' : 'GET',
    headers: { 'content-type': 'application/json', accept: 'application/graphql-response+json' },
    body,
  });
  expect(response.status).toBe(status);
  expect((await response.json()).errors[0].extensions).toEqual({ code });
});

it('answers a client that offers HTTP/2, over and over on one connection', async () => {
  const options = {
    method: 'POST',
    headers: {
      'content-type': 'application/json',
      connection: 'keep-alive, Upgrade',
      upgrade: 'h2c',
    },
  };
  for (const reused of [false, true]) {
    const request = http.request(`${server.url}/graphql`, options).end('{"query":"{__typename}"}');
    expect(await json((await once(request, 'response'))[0])).toEqual({
      data: { __typename: 'Query' },
    });
    expect(request.reusedSocket).toBe(reused);
  }
});

it('closes a socket that does not speak the protocol, and serves on', async () => {
  const socket = await openSocket(server);
  socket.send('complete "complete"');
  expect((await once(socket, 'close'))[0]).toBe(4400);
  expect(await server.data('{ __typename }')).toEqual({ __typename: 'Query' });
});

it('takes an empty operationName for none, by POST and by GET', async () => {
  const request = { query: 'query Named { __typename }', operationName: '' };
  const headers = { 'content-type': 'application/json' };
  for (const response of await Promise.all([
    fetch(`${server.url}/graphql`, { method: 'POST', headers, body: JSON.stringify(request) }),
    fetch(`${server.url}/graphql?${new URLSearchParams(request)}`, { headers }),
  ])) {
    expect(await response.json()).toEqual({ data: { __typename: 'Query' } });
  }
});

const BROWSER = 'text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8';

it.each(['/graphql', '/graphql/'])('sends a browser from %s to GraphiQL', async (path) => {
  const given = new URLSearchParams({ query: '{ a(b: "é&+%41?") } # c', variables: '{"n":1}' });
  for (const search of ['', `?${given}`]) {
    const url = server.url + path + search;
    const { status, headers } = await fetch(url, {
      headers: { accept: BROWSER },
      redirect: 'manual',
    });
    expect(status).toBe(302);
    expect(new URL(headers.get('location'), url).href).toBe(`${server.url}/#/graphiql${search}`);
  }
});

it('keeps the CSRF guard for whatever is not a page, and answers a client that passes it', async () => {
  const url = `${server.url}/graphql?query={__typename}`;
  for (const init of [
    { headers: { accept: '*/*' } },
    { headers: { accept: 'image/webp,image/*,*/*;q=0.8' } },
    { headers: { accept: BROWSER }, method: 'POST', body: '{"query":"{__typename}"}' },
  ]) {
    expect((await (await fetch(url, init)).json()).errors[0].message).toContain('CSRF');
  }
  const headers = { accept: BROWSER, 'apollo-require-preflight': '1' };
  expect(await (await fetch(url, { headers })).json()).toEqual({ data: { __typename: 'Query' } });
});
