import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import writeExcelFile from 'write-excel-file/node';
import { inspectRankings, readRankings } from '../../src/index.js';
import { formatFilters, parseFilters } from '../../src/text/filters.js';
import { disarray, launch } from '../support/process.js';
import { newFile } from '../support/server.js';

function fileOf(content) {
  const file = `${newFile()} with a space.csv`;
  writeFileSync(file, content);
  return file;
}

/** Splits what the user would paste, as a shell does. */
function pasted(words) {
  return execFileSync('sh', ['-c', `printf '%s\\0' ${words}`], { encoding: 'utf8' })
    .split('\0')
    .slice(0, -1);
}

const WINES = 'Wine,Ann,Bob\n赤玉,1,2\n\x1b[2JChianti,2,1\nRioja,3,3\n';
const HEATS = [
  'round,club,seat,boat,lane,place',
  ...['heat', 'final'].flatMap((round) =>
    ['north,1', 'north,2', 'south,1'].flatMap((judge) =>
      ['Kite', 'Lark', 'Swift'].map((boat, at) => {
        const place = round === 'final' ? 3 - at : at + 1;
        return [round, judge, boat, at + 4, place].join();
      }),
    ),
  ),
].join('\n');
const ROLES = ['--judge', 'club', '--judge', 'seat', '--item', 'boat', '--skip', 'lane'];

it('draws the first rows under their roles, aligned and safe for a terminal', async () => {
  const { status, stdout, stderr } = await disarray(['inspect', fileOf(WINES)]);
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout.split('\n').slice(2, 9)).toEqual([
    'column   1                 2        3',
    'heading  Wine              Ann      Bob',
    'role     item              value    value',
    'kind     text              numbers  numbers',
    'line 2   赤玉              1        2',
    'line 3   \\u001b[2JChianti  2        1',
    'line 4   Rioja             3        3',
  ]);
  expect(stdout).toMatch(/^Decided by the rule ".+": .+\.\nTo repeat this reading, give: --/m);
});

it('goes on in further blocks where a table is too wide for a line', async () => {
  const judges = Array.from({ length: 30 }, (_, judge) => `judge ${judge + 1}`);
  const rows = ['a', 'b', 'c'].map((item, at) => [item, ...judges.map(() => at + 1)]);
  const { stdout } = await disarray(['inspect', fileOf([['item', ...judges], ...rows].join('\n'))]);
  const headings = stdout.split('\n').filter((line) => line.startsWith('heading'));
  expect(headings.flatMap((line) => line.match(/judge \d+/g))).toEqual(judges);
  expect(Math.max(...headings.map((line) => line.length))).toBeLessThanOrEqual(100);
});

it('gives flags that repeat the reading, and the same JSON as the library', async () => {
  const file = fileOf(HEATS);
  const inspected = await disarray(['inspect', file, ...ROLES, '--where', 'round=final', '--json']);
  const { flags, ...inspection } = JSON.parse(inspected.stdout);
  const roles = inspection.tables[0].columns.map(({ role }) => role);
  expect(roles).toEqual(['filter', 'judge', 'judge', 'item', 'skip', 'value']);

  const options = { judge: ['club', 'seat'], item: ['boat'], skip: ['lane'] };
  const fromLibrary = await inspectRankings(
    { name: file, content: HEATS },
    { ...options, where: { round: 'final' }, fileMegabytes: 64 },
  );
  // The notes name flags in the one, and options in the other.
  const reading = { ...fromLibrary.reading, notes: inspection.reading.notes };
  expect(inspection).toEqual({ ...fromLibrary, reading });

  const { stdout, stderr } = await disarray(['consensus', file, '--json', ...pasted(flags)]);
  expect(stderr).toBe('');
  expect(JSON.parse(stdout).judges).toHaveLength(3);
  expect(JSON.parse(stdout).consensus.ordering).toEqual(['Swift', 'Lark', 'Kite']);
});

it.each([
  [['--judge', 'crew'], /--judge.*"round", "club".*but got "crew"/],
  [['--where', 'round=semi'], /"semi".*"heat", "final"/],
])('shows the grid although %j is refused, and lists what exists', async (flags, message) => {
  const { status, stdout, stderr } = await disarray(['inspect', fileOf(HEATS), ...flags]);
  expect(status).toBe(1);
  expect(stdout).toMatch(/^heading +round +club/m);
  expect(stderr).toMatch(message);
});

it.each([
  ['a warning', 'consensus', 'Model,A,B,C\nx,91.5,80,7.5\ny,85.1,88,3.5\nz,52,49.1,1.5\n'],
  ['a refusal', 'compare', HEATS],
])('ends %s with an inspect command that runs', { tags: 'slow' }, async (_, name, text) => {
  const lines = (await disarray([name, fileOf(text), '--header', 'yes'])).stderr.trim().split('\n');
  expect(lines.length).toBeLessThanOrEqual(11);
  const [, command] = /run: disarray (inspect .*--header yes)$/.exec(lines.at(-1));
  const { stdout, stderr } = await disarray(pasted(command));
  expect(stdout).toMatch(/^role /m);
  expect(stderr.split('\n')[0]).toBe(lines[0]);
});

it('points a caller of the library to inspectRankings, which shows the refused input', async () => {
  const options = { judge: ['crew'] };
  const error = await readRankings(HEATS, options).catch((thrown) => thrown);
  expect(error.message).toContain('`inspectRankings`');
  const { tables, reading, refusal } = await inspectRankings(HEATS, options);
  expect([tables[0].columnCount, reading, refusal.question]).toEqual([6, null, error.question]);
});

it('takes each sheet as a judge', async () => {
  const sheets = [
    { sheet: 'Ann', data: [['x'], ['y'], ['z']] },
    { sheet: 'Bob', data: [['y'], ['x'], ['z']] },
  ];
  const file = fileOf(await writeExcelFile(sheets).toBuffer());
  const { stdout } = await disarray(['compare', file, '--all-sheets', '--json']);
  expect(JSON.parse(stdout)).toMatchObject({ distance: 2, reading: { judges: ['Ann', 'Bob'] } });
});

it('takes --na -1,999 as two codes, and -1,000 elsewhere as one number', async () => {
  const file = fileOf('Wine,A,B\nw,1,2\nx,2,1\ny,3,-1\nz,999,3\n');
  const flags = ['--na', '-1,999', '--missing', 'tied-last', '--seed', '-1,000', '--json'];
  const { distance, reading } = JSON.parse((await disarray(['compare', file, ...flags])).stdout);
  expect([distance, reading.specification.na]).toEqual([4, ['-1', '999']]);
});

it('warns of one line alone, unless its layout is stated', async () => {
  async function warningOf(flags) {
    const { child, ended } = launch(['consensus', '-', ...flags]);
    child.stdin.end('Wein,Anna,Bob\n');
    const { status, stderr } = await ended;
    return [status, stderr];
  }
  expect(await warningOf([])).toEqual([0, expect.stringMatching(/^warning: /)]);
  expect(await warningOf(['--layout', 'orderings-in-rows'])).toEqual([0, '']);
});

it('parses the filters that it writes, and refuses a malformed or repeated one', () => {
  const word = fc.string({ unit: fc.constantFrom(...'a="\', ') }).map((text) => text.trim());
  const filters = fc.dictionary(word.filter(Boolean), word, { noNullPrototype: true });
  fc.assert(
    fc.property(filters, (given) => {
      expect(parseFilters('--where', formatFilters(given))).toEqual(given);
    }),
    { seed: 1 },
  );
  expect(() => parseFilters('--where', ['final'])).toThrow(/--where.*round=final.*"final"/);
  expect(() => parseFilters('--where', ['a=1', 'a=2'])).toThrow('got two for "a"');
});
