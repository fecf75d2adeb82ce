import { describe, expect, it } from 'vitest';
import { readRankings } from '../read.js';
import { refusal } from './support.js';

const read = (content: string, options = {}) =>
  readRankings([{ name: 'votes.toi', content }], options);

const NAMES =
  '# ALTERNATIVE NAME 5: x: {y}, #1 \n# ALTERNATIVE NAME 0: é\n# ALTERNATIVE NAME 7: z\n';
const NEW = `# edited\n# NUMBER VOTERS: 99\n${NAMES}9: 2, {0, 5}\n0: 5,{}\n3: {}\n`;

describe('PrefLib', () => {
  it('trusts the content over the header, and says so', async () => {
    const { data, reading } = await read(NEW);
    expect(data.items).toEqual(['é', '2', 'x: {y}, #1', 'z']);
    expect([...data.weights]).toEqual([9, 0, 3]);
    expect([...data.scores].map((s) => s || '-').join('')).toBe('212---1-----');
    expect(data.missing).toBe('TIED_LAST');
    expect(reading.notes.join()).toMatch(/tied-last.*Item 2 has no name.*99 voters.* has 12/);
    expect(reading.skipped).toEqual([{ where: 'line 1', what: 'the comment "# edited"' }]);
  });

  it('reads the old form', async () => {
    const { data } = await read('3\n1,a, b \n2,c\n3,c\n5,5,2\n4,3,{1,2}\n1,1,2,3\n');
    expect(data.items).toEqual(['a, b', 'c (2)', 'c (3)']);
    expect([...data.scores]).toEqual([2, 2, 1, 1, 2, 3]);
    expect([...data.weights]).toEqual([4, 1]);
  });

  it('takes voters, weights and a rule', async () => {
    const { data } = await read(NEW, {
      columns: ['2', 'line 6'],
      weights: [2, 5],
      missing: 'NEXT_RANK',
    });
    expect(data).toMatchObject({ judges: ['line 7', 'line 6'], missing: 'NEXT_RANK' });
    expect([...data.weights]).toEqual([2, 5]);
  });

  it.each([
    ['2\n1,a\n1,b\n1,1,1\n1,1', {}, /Line 3 gives the number 1 a second name/],
    [`${NAMES}1: 0,7\n1: 7,{5,7}`, {}, /Line 5 names item 7, "z", twice/],
    [`${NAMES}1: 0,{7`, {}, /Line 4 must be a count and an order/],
    [`${NAMES}1: 0 7`, {}, /Line 4 must be/],
    ['# DATA TYPE: cat\n1: 1,2', {}, /type cat/],
    [NAMES, {}, /no orders/],
    [NEW, { layout: 'long' }, /--layout does not apply/],
    [NEW, { highestFirst: true }, /--highest-first does not apply/],
    [NEW, { columns: ['4'] }, /from 1 to 3/],
    [NEW, { weights: [1] }, /--weights must give one number.* 3 /],
  ])('refuses case %#', async (text, options, message) => {
    await expect(read(text, options)).rejects.toMatchObject(refusal(message));
  });

  it('refuses a vast table from a small file', async () => {
    const text = Array.from({ length: 6000 }, (_, i) => `1: ${i}`).join('\n');
    await expect(read(text)).rejects.toMatchObject(refusal(/36,000,000 cells/, 'LIMIT_EXCEEDED'));
  });
});
