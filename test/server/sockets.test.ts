// @module-tag slow
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import WebSocket from 'ws';
import { startServer } from '../support/server.js';
import { openSocket } from '../support/transports.js';

const server = await startServer();
const ROWS = 'subscription { rowStored(kind: DISPLACEMENT, fromRow: 0) { n } }';
const subscribe = (id, query, rest = {}) =>
  JSON.stringify({ type: 'subscribe', id, payload: { query, ...rest } });
const complete = (id) => JSON.stringify({ type: 'complete', id });
const typename = (id) => [
  { id, type: 'next', payload: { data: { __typename: 'Query' } } },
  { id, type: 'complete' },
];
const until = (check) => vi.waitFor(check, 20_000);

function record(socket) {
  const messages = [];
  socket.on('message', (text) => messages.push(JSON.parse(text)));
  return messages;
}

describe('the pings', () => {
  /** Each call lets half a minute pass, after the server has read what was sent to it. */
  function fakeClock() {
    vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
    onTestFinished(() => void vi.useRealTimers());
    return async () => {
      await server.data('{ __typename }');
      vi.advanceTimersByTime(30_000);
    };
  }

  it('keep a reader that is minutes behind, whose answer comes whole', async () => {
    const aliases = [...'abcdef'].map((alias) => `${alias}: row(n: 100) { values }`);
    const query = `{ triangle(kind: DISPLACEMENT) { ${aliases.join(' ')} } }`;
    const data = await server.data(query);
    const halfMinute = fakeClock();
    const socket = await openSocket(server);
    const messages = record(socket);
    const stream = socket._socket;
    socket.pause();
    socket.send(subscribe('1', query));
    while (stream.readableLength === 0) await sleep(1);
    let halfMinutes = 0;
    for (; messages.length < 2 && !stream.readableEnded; halfMinutes++) {
      const goal = stream.bytesRead + 150_000;
      while (stream.bytesRead < goal && messages.length < 2 && !stream.destroyed)
        if (!stream.read()) await sleep(1);
      await halfMinute();
    }
    socket.resume();
    expect(halfMinutes).toBeGreaterThan(4);
    expect(messages[0].payload).toEqual({ data });
    socket.send(subscribe('2', '{ __typename }'));
    await until(() => expect(messages.slice(2)).toEqual(typename('2')));
  });

  it('drop a client that answers none', async () => {
    const halfMinute = fakeClock();
    const socket = await openSocket(server, { autoPong: false });
    const closed = once(socket, 'close');
    await halfMinute();
    await halfMinute();
    expect((await closed)[0]).toBe(1006);
  });
});

it('keeps a character whole that lies across two fragments', async () => {
  const socket = await openSocket(server);
  const ping = { type: 'ping', payload: { text: '€'.repeat(50_000) } };
  socket.send(JSON.stringify(ping));
  const [text, isBinary] = await once(socket, 'message');
  expect([JSON.parse(text), isBinary]).toEqual([{ ...ping, type: 'pong' }, false]);
});

describe('an id that is used again', () => {
  it.each([
    [
      'a waiting subscription',
      'subscription { rowStored(kind: MOTZKIN_AREA, fromRow: 290) { n } }',
    ],
    ['a running query', '{ permutations(n: 250, d: 9000) { count } }'],
  ])('gets nothing of %s that was withdrawn', async (_, query) => {
    for (const delay of [0, 30]) {
      const socket = await openSocket(server);
      const messages = record(socket);
      socket.send(subscribe('1', query));
      if (delay) await sleep(delay);
      socket._socket.cork();
      socket.send(complete('1'));
      socket.send(subscribe('1', '{ permutations(n: 40, d: 2) { count } }'));
      socket._socket.uncork();
      await until(() => expect(messages.at(-1)?.type).toBe('complete'));
      socket.send(subscribe('2', '{ __typename }'));
      await until(() => expect(messages.length).toBeGreaterThan(2));
      // D(n,2) = (n − 2)(n + 3)/2.
      expect(messages.slice(0, 3)).toEqual([
        { id: '1', type: 'next', payload: { data: { permutations: { count: '817' } } } },
        { id: '1', type: 'complete' },
        typename('2')[0],
      ]);
    }
  });

  it('gets no refusal of the operation before it', async () => {
    const socket = await openSocket(server);
    const messages = record(socket);
    socket._socket.cork();
    for (const text of [
      subscribe('1', '{ nothing }'),
      complete('1'),
      subscribe('1', '{ __typename }'),
    ])
      socket.send(text);
    socket._socket.uncork();
    await until(() => expect(messages).toEqual(typename('1')));
  });
});

it('takes an empty operationName for none', async () => {
  const socket = await openSocket(server);
  const messages = record(socket);
  socket.send(subscribe('1', 'query Named { __typename }', { operationName: '' }));
  await until(() => expect(messages).toEqual(typename('1')));
});

const INIT = '{"type":"connection_init"}';
it.each([
  [4400, [INIT, 'no JSON']],
  [4400, [INIT, '{"type":"next","id":"1","payload":{}}']],
  [4401, [subscribe('1', ROWS)]],
  [4406, []],
  [4408, []],
  [4409, [INIT, subscribe('€'.repeat(99), ROWS), subscribe('€'.repeat(99), ROWS)]],
  [4429, [INIT, INIT]],
])("closes with the protocol's code %i", async (code, texts) => {
  const protocols = code === 4406 ? [] : ['graphql-transport-ws'];
  const socket = new WebSocket(`${server.url.replace('http', 'ws')}/graphql`, protocols);
  socket.on('open', () => texts.forEach((text) => socket.send(text)));
  expect((await once(socket, 'close'))[0]).toBe(code);
});
