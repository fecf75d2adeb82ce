// @module-tag slow
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { truncateSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { drawShuffle, shuffle } from '../../src/index.js';
import { upTo } from '../support/naive.js';
import { launch } from '../support/process.js';
import { newFile } from '../support/server.js';

/** `preload` is code that runs before the command. */
function run(flags, input, preload = '') {
  const args = ['--import', `data:text/javascript,${preload}`, 'dist/cli.js', 'shuffle'];
  const result = spawnSync(process.execPath, [...args, ...flags.split(' ')], { input });
  return { status: result.status, stdout: result.stdout, stderr: String(result.stderr) };
}

const asTerminal = (...streams) => streams.map((name) => `process.${name}.isTTY = true;`).join('');
const lines = upTo(39).map((i) => `line ${i}\n`);

it.each([
  ['--seed 7', { seed: 7 }],
  ['--seed -7 --disorder 0.2', { seed: -7, disorder: 0.2 }],
  ['--seed monday --max-move 3 --derangement', { seed: 'monday', maxMove: 3, derangement: true }],
  ['- --seed 1 --total-displacement 1e2', { seed: 1, totalDisplacement: 100 }],
])('shuffles stdin with %s as the library does, and says nothing more', (flags, options) => {
  const { stdout, stderr } = run(flags, lines.join(''));
  expect(String(stdout)).toBe(shuffle(lines, options).join(''));
  expect(stderr).toBe('');
});

it('reads a file, and keeps its header first', () => {
  const file = newFile();
  writeFileSync(file, ['name\n', ...lines].join(''));
  const shuffled = shuffle(lines, { seed: 1, derangement: true });
  const { stdout } = run(`${file} --header --derangement --seed 1`);
  expect(String(stdout)).toBe(['name\n', ...shuffled].join(''));
  expect(JSON.parse(run(`${file} --header --seed 1 --json`).stdout)).toEqual(
    drawShuffle(lines.length, { seed: 1 }),
  );
});

describe('passes lines byte for byte', () => {
  const latin1 = (text) => Buffer.from(text, 'latin1');
  const utf16le = (text) => Buffer.from(text, 'utf16le');
  const utf16be = (text) => utf16le(text).swap16();
  const utf32le = (text) => Buffer.from(Uint32Array.from(text, (c) => c.codePointAt(0)).buffer);
  const utf32be = (text) => utf32le(text).swap32();

  it.each([
    ['nothing', latin1, '', ''],
    ['a last line without an end', latin1, 'a\nb', 'b\na\n'],
    ['an empty line', latin1, '\na\n', 'a\n\n'],
    ['mixed line ends', latin1, 'a\r\nb\rc\n', 'b\rc\na\r\n'],
    ['carriage returns alone', latin1, 'a\rb', 'b\ra\r'],
    ['Latin-1 and control characters', latin1, 'caf\xe9\n\0\x1b[2J\n', '\0\x1b[2J\ncaf\xe9\n'],
    ['Latin-1 that looks like a mark', latin1, '\xff\xfe\nb\n', 'b\n\xff\xfe\n'],
    ['UTF-8 with a mark', Buffer.from, '\ufeffé\nb\n', '\ufeffb\né\n'],
    // The two characters of the first line hold the bytes of a line feed between them.
    ['UTF-16LE', utf16le, '\ufeff\u0a05\u0100\r\nb\r\n', '\ufeffb\r\n\u0a05\u0100\r\n'],
    ['UTF-16BE', utf16be, '\ufeff\u0100\u0a05\nb', '\ufeffb\n\u0100\u0a05\n'],
    ['UTF-32LE', utf32le, '\ufeffa\n🎲', '\ufeff🎲\na\n'],
    ['UTF-32BE', utf32be, '\ufeffa\n🎲\n', '\ufeff🎲\na\n'],
    ['a mark alone', Buffer.from, '\ufeff', '\ufeff'],
  ])('%s', (_, encode, given, swapped) => {
    expect(run('--derangement', encode(given)).stdout).toEqual(encode(swapped));
  });

  it('and ends a single line in its own encoding', () => {
    expect(run('-', utf16le('\ufeffa')).stdout).toEqual(utf16le('\ufeffa\n'));
  });
});

it.each([
  ['', ''],
  ['name\n', 'name\n'],
  ['name\na\n', 'name\na\n'],
])('takes %j with a header', (given, expected) => {
  const { stdout, status } = run('--header --disorder 1', given);
  expect([String(stdout), status]).toEqual([expected, 0]);
});

it('escapes control characters on a terminal', () => {
  const { stdout } = run('--disorder 0', '\x1b[2Jé\r\n\u202eb\n', asTerminal('stdout'));
  expect(String(stdout)).toBe('\\u001b[2Jé\n\\u202eb\n');
});

it('tells a terminal the method, and a seed that repeats the shuffle', () => {
  const { stdout, stderr } = run('--max-move 2', lines.join(''), asTerminal('stderr'));
  expect(stderr).toContain('SWAP_CHAIN, which is only approximately uniform');
  const [flag] = /--seed \d+/.exec(stderr);
  expect(run(`--max-move 2 ${flag}`, lines.join('')).stdout).toEqual(stdout);
});

it('ends quietly when the reader of its pipe leaves', async () => {
  const { child, ended } = launch(['shuffle']);
  child.stdin.end(upTo(300_000).join('\n'));
  await once(child.stdout, 'data');
  child.stdout.destroy();
  expect(await ended).toMatchObject({ status: 0, stderr: '' });
});

it.each([
  ['--total-displacement 7', '--total-displacement must be an even number from 0 to 800'],
  ['--total-displacement 9007199254740990', 'from 0 to 800, but got 9007199254740990.'],
  ['--max-move 0 --derangement', '--max-move must be at least 1, but got 0.'],
  ['missing.txt', '"missing.txt" cannot be read: there is no such file.'],
])('refuses %s', (flags, words) => {
  const { status, stdout, stderr } = run(flags, lines.join(''));
  expect(stderr).toContain(words);
  expect([status, stdout.length]).toEqual([1, 0]);
});

it('refuses wrong flags without waiting for its input', async () => {
  const both = await launch(['shuffle', '--disorder', '1', '--max-move', '1']).ended;
  expect(both.stderr).toContain("'--disorder <x>' cannot be used with option '--max-move <n>'");
  const percent = await launch(['shuffle', '--disorder', '30']).ended;
  expect(percent.stderr).toContain('disorder must be a number from 0 to 1, but got 30.');
});

it('refuses too many lines without waiting for their end', async () => {
  const { child, ended } = launch(['shuffle']);
  child.stdin.on('error', () => {});
  child.stdin.write(Buffer.alloc(10_000_002, '\n'));
  const { status, stderr } = await ended;
  expect(stderr).toContain('at most 10,000,000 items, but "stdin" has more lines than that.');
  expect(status).toBe(1);
});

it('refuses a file that is too large', () => {
  const file = newFile();
  writeFileSync(file, '');
  truncateSync(file, 1001 * 2 ** 20);
  expect(run(file).stderr).toContain('at most 1000 MB');
});
