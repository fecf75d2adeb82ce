// @module-tag slow
import { writeFileSync } from 'node:fs';
import { expect, it, vi } from 'vitest';
import { disarray, launch } from '../support/process.js';
import { newFile } from '../support/server.js';

const db = newFile();

function query(args, input = '') {
  const { child, ended } = launch(['query', '--db', db, ...args]);
  child.stdin.end(input);
  return ended;
}

it('reads a query from stdin, and its variables from a file', async () => {
  const file = newFile();
  writeFileSync(file, '{"n":10}');
  const text = 'query A { __typename } query B($n: Int!) { permutations(n: $n, d: 12) { count } }';
  expect(await query(['--variables', `@${file}`, '--operation-name', 'B'], text)).toEqual({
    status: 0,
    stdout: '{"data":{"permutations":{"count":"182256"}}}\n',
    stderr: '',
  });
});

it.each([
  ['{ nothing }', 'GRAPHQL_VALIDATION_FAILED'],
  ['{ permutations(n: 5000, d: 4000000) { count } }', 'LIMIT_EXCEEDED'],
])('prints the errors of %s, and fails', async (text, code) => {
  const { status, stdout } = await query([text]);
  expect([status, JSON.parse(stdout).errors[0].extensions.code]).toEqual([1, code]);
});

it.each([
  [[], '', 'but got none'],
  [[], Buffer.from([0x7b, 0xe9, 0x7d]), 'UTF-8'],
  [['{ __typename }', '--variables', '[1]'], '', 'must be a JSON object'],
])('refuses bad input %#', async (args, input, message) => {
  expect(await query(args, input)).toEqual({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});

it('waits for the job that it starts, whose rows a subscription prints', async () => {
  const { output } = launch([
    'query',
    '--db',
    db,
    'subscription { rowStored(kind: MOTZKIN_AREA, fromRow: 59) { n } }',
  ]);
  const growth = await query([
    'mutation { growTriangle(kind: MOTZKIN_AREA, toRow: 60) { toRow } }',
  ]);
  expect(growth).toEqual({
    status: 0,
    stdout: '{"data":{"growTriangle":{"toRow":60}}}\n',
    stderr: '',
  });
  const events = [59, 60].map((n) => `{"data":{"rowStored":{"n":${n}}}}\n`).join('');
  await vi.waitFor(() => expect(output.stdout).toBe(events), 20_000);
});

it('fails if the job that it starts does', async () => {
  const mutation = 'mutation { growTriangle(kind: DISPLACEMENT, toRow: 200) { toRow } }';
  expect(
    await disarray(['query', mutation, '--db', newFile(), '--database-megabytes', '1']),
  ).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('The database is full'),
  });
});
