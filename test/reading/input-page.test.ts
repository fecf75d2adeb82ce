import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { inspectRankings } from '../../src/index.js';
import { layouts } from '../../src/reading/types.js';
import { ranksOf } from '../../src/statistics/panels/ranks.js';
import { read } from './read.js';

const page = readFileSync(new URL('../../docs/input.md', import.meta.url), 'utf8');

it.each(layouts)('reads the example of %s with no flag, in the roles shown', async (layout) => {
  const [, picture] = /```csv\n(.*?)```/s.exec(page.slice(page.indexOf(`**\`${layout}\`**`)));
  const [beside, roles] = / {2,}(.*)/.exec(picture);
  const example = picture.replace(beside, '');
  const { reading, data } = await read(example);
  expect(reading).toMatchObject({
    specification: { layout },
    judges: ['Ann', 'Bob'],
    items: ['Barolo', 'Chianti', 'Rioja'],
  });
  expect([...ranksOf(data).doubled]).toEqual([2, 4, 6, 4, 2, 6]);
  const { tables } = await inspectRankings(example);
  expect(tables[0].columns.map(({ role }) => role).join(', ')).toBe(roles);
});
