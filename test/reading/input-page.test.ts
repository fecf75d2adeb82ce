import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { layouts } from '../../src/reading/types.js';
import { ranksOf } from '../../src/statistics/panels/ranks.js';
import { read } from './read.js';

const page = readFileSync(new URL('../../docs/input.md', import.meta.url), 'utf8');

it.each(layouts)('reads the example of %s with no flag', async (layout) => {
  const [, example] = /```csv\n(.*?)```/s.exec(page.slice(page.indexOf(`**\`${layout}\`**`)));
  const { reading, data } = await read(example);
  expect(reading).toMatchObject({
    specification: { layout },
    judges: ['Ann', 'Bob'],
    items: ['Barolo', 'Chianti', 'Rioja'],
  });
  expect([...ranksOf(data).doubled]).toEqual([2, 4, 6, 4, 2, 6]);
});
