import { describe, expect, it } from 'vitest';
import { openInput } from '../../../src/reading/formats/index.js';
import { open, refusal } from './support.js';

/** Writes lines from their position and a falling score. */
const linesOf = (write: (at: number, score: number) => string, count = 3) =>
  Array.from({ length: count }, (_, at) => write(at + 1, 20.5 - at)).join('\n');

describe('TREC runs', () => {
  it('state the role of every column but the topic', async () => {
    const { implied } = await open('q1 Q0 docA 1 2.5 bm25\nq1 Q0 docB 2 1.5 bm25');
    expect(implied).toEqual({
      layout: 'long',
      header: false,
      columns: ['6', '3', '5'],
      highestFirst: true,
      skip: ['column 2', 'column 4'],
    });
  });

  it('may have comments, and further fields on some lines', async () => {
    const text = '# "tuned\n1 Q0 a 1 2.5 x\n#1 Q0 c 2 2 x\n\n 1\tQ0\tb 2 1.5 x 0.3 late';
    const { rows, skipped, implied } = await open(text);
    expect(rows).toEqual([
      { line: 2, cells: [1, 'Q0', 'a', 1, '2.5', 'x', '', ''] },
      { line: 5, cells: [1, 'Q0', 'b', 2, '1.5', 'x', '0.3', 'late'] },
    ]);
    expect(skipped.map(({ where }) => where)).toEqual(['line 1', 'line 3']);
    expect(implied.skip).toEqual(['column 2', 'column 4', 'column 7', 'column 8']);
  });

  it.each([
    ['any second field', linesOf((at, score) => `7 iter d${at} ${at} ${score} x`)],
    ['a rank with a fraction', linesOf((at, score) => `7 0 d${at} ${at}.0 ${score} x`)],
    ['no ranks', linesOf((at, score) => `7 1 d${at} 0 ${score} x`)],
    ['a word for a rank', linesOf((at, score) => `7 Q0 d${at} none ${score} x`)],
    ['a numeric tag', linesOf((at, score) => `7 0 d${at} ${at} ${score} 1`)],
    ['only numbers', linesOf((at, score) => `7 0 90${at} ${at} ${score} 1`, 10)],
  ])('may have %s', async (_, text) => {
    expect((await open(text)).format.kind).toBe('trec');
  });

  it('may be in any order if the name of the file says that it is a run', () => {
    const content = '7 1 b 2 1.5 x\n7 1 a 1 2.5 x';
    expect(openInput({ name: 'mine.run', content }, {}).format.kind).toBe('trec');
    expect(openInput({ name: 'mine.txt', content }, {}).format.kind).toBe('separated');
  });

  it.each([
    ['named rows', linesOf((at, score) => `wine${at} 1 3 ${at} ${score} 2`)],
    ['a few rows of ratings', '1 1 3 1 5 2\n1 1 4 2 4 2\n1 1 5 3 3 2'],
    ['a header', `who year wine place mark kind\n${linesOf((at) => `Al 1 w${at} ${at} 1 red`)}`],
    ['rising scores', linesOf((at) => `Al 2024 w${at} ${at} ${at} red`)],
    ['a last column that varies', linesOf((at, score) => `Al 2024 w${at} ${at} ${score} ${at}`)],
  ])('are not found in a table with %s', async (_, text) => {
    expect((await open(text)).format.kind).toBe('separated');
  });

  it('are refused for a late line that lacks a field', async () => {
    const text = `${linesOf((at) => `7 Q0 d${at} ${at} 1 x`, 2500)}\n7 Q0 last 1`;
    await expect(open(text)).rejects.toMatchObject(refusal(/Line 2501 must have the six fields/));
  });
});
