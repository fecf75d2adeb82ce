// The cases in pasted.json and their right results are model-labelled.
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { describeReading } from '../../src/reading/index.js';
import { compare, read } from './read.js';

const cases = JSON.parse(readFileSync(new URL('pasted.json', import.meta.url), 'utf8'));
const textsOf = (name) => {
  const { first, second } = cases.find((each) => each.name === name);
  return second ? [first, second] : [first];
};
const OPTIONS = {
  '--missing drop-items': { missing: 'DROP_ITEMS' },
  '--highest-first Points': { highestFirst: ['Points'] },
  '--columns B,C': { columns: ['B', 'C'] },
};

it.each(cases.filter(({ right, name }) => right && name !== 'thousands-points'))(
  'reads $name, and again from its specification',
  async ({ name, flags, right }) => {
    expect(await compare(textsOf(name), OPTIONS[flags])).toEqual(right);
    const found = await read(textsOf(name), OPTIONS[flags], 'two');
    const again = await read(textsOf(name), found.reading.specification, 'two');
    // The specification answers a doubt about the layout.
    expect(again).toEqual({ ...found, reading: { ...found.reading, doubts: expect.anything() } });
  },
);

it('reads thousands-points once it is told the decimal mark', async () => {
  expect(await compare(textsOf('thousands-points'), { decimal: ',' })).toEqual({
    n: 4,
    distance: 2,
  });
});

it.each([
  ['blank-cells', /line 2\b.*line 9\b.*--missing/],
  ['thousands-points', /"1.250" on line 2.*1.25 or 1250.*--decimal/],
  ['top-item-differs', /"Apple", "Nvidia".*--header yes.*--missing/],
  ['NA', /line 3\b.*--missing/],
  ['three-judges', /"A", "B", "C".*--columns/],
])('asks about %s', async (name, message) => {
  await expect(compare(textsOf(name))).rejects.toThrow(message);
});

it.each([
  ['same-header', {}, /Items \(6\): Team, a/],
  ['rank-vs-points', {}, /lowest number is the best for "Rank", "Points"/],
  ['total-row', {}, /Skipped line 6: the summary/],
  ['title-row', {}, /Skipped line 1: the title "Tasting 2024"/],
  ['NA', { missing: 'DROP_ITEMS' }, /drops 1 item.*"y"/],
])('says how it read %s', async (name, options, line) => {
  const { reading } = await read(textsOf(name), options, 'two');
  expect(describeReading(reading).join('\n')).toMatch(line);
});
