// @module-tag slow
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { DisarrayError } from '../../../src/errors.js';
import { readRankings } from '../read.js';
import { workbook } from './support.js';

interface Sample {
  items: string[];
  /** For each judge, the rank of each item. */
  ranks: number[][];
}

const NAMES = [
  'Rioja',
  'Pinot Noir',
  'Côte-Rôtie',
  'Doe, Jane',
  'a;b',
  'Toy Story 2',
  '12" vinyl',
  "l'eau",
  'x|y',
  'Œuvre',
];
const JUDGES = ['Ann', 'Bob', 'Cy', 'Di'];

const samples: fc.Arbitrary<Sample> = fc
  .shuffledSubarray(NAMES, { minLength: 5 })
  .chain((items) => {
    const ranks = fc.shuffledSubarray(
      items.map((_, i) => i + 1),
      { minLength: items.length },
    );
    return fc.record({
      items: fc.constant(items),
      ranks: fc.array(ranks, { minLength: 2, maxLength: 4 }),
    });
  });

const tableOf = ({ items, ranks }: Sample) => [
  ['Wine', ...JUDGES.slice(0, ranks.length)],
  ...items.map((item, i) => [item, ...ranks.map((own) => own[i])]),
];
const orderOf = (own: number[]) => own.map((_, place) => own.indexOf(place + 1));
const byJudge = ({ ranks }: Sample, write) =>
  Object.fromEntries(ranks.map((own, j) => [JUDGES[j], write(own)]));
const records = (sample: Sample) => {
  const [keys, ...rows] = tableOf(sample);
  return rows.map((row) => Object.fromEntries(row.map((cell, c) => [keys[c], cell])));
};
const separated = (mark: string, end: string) => (sample: Sample) => {
  const field = (cell) =>
    `${cell}`.includes(mark) || /"/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
  return tableOf(sample)
    .map((row) => row.map(field).join(mark) + end)
    .join('');
};
const eachList =
  (write) =>
  ({ items, ranks }: Sample) =>
    ranks.map((own) => write(orderOf(own).map((i) => items[i])));

/** Each gives the content of one input, or of one for each judge. */
const WRITERS: Record<string, (sample: Sample) => unknown> = {
  commas: separated(',', '\n'),
  spaces: separated(' ', '\n'),
  pipes: separated('|', '\r'),
  'UTF-16 with tabs': (s) => Buffer.from(separated('\t', '\r\n')(s), 'utf16le'),
  'Windows-1252 with semicolons': (s) =>
    Buffer.from(separated(';', '\r\n')(s).replace('Œ', '\x8c'), 'latin1'),
  xlsx: (s) => workbook({ Data: tableOf(s) }),
  Markdown: (s) =>
    tableOf(s)
      .map((row) => `| ${row.map((c) => `${c}`.replace('|', '\\|')).join(' | ')} |`)
      .toSpliced(1, 0, '|---'.repeat(s.ranks.length + 1) + '|')
      .join('\n'),
  'a printed data frame': (s) =>
    tableOf(s)
      .map(
        ([name, ...rest], r) =>
          (r ? `${name}` : '').padEnd(11) + rest.map((c) => `${c}`.padStart(4)).join(''),
      )
      .join('\n'),
  'JSON records': (s) => JSON.stringify(records(s), null, 2),
  'JSON Lines': (s) =>
    records(s)
      .map((record) => JSON.stringify(record))
      .join('\n'),
  'JSON orderings by judge': (s) =>
    JSON.stringify(byJudge(s, (own) => orderOf(own).map((i) => s.items[i]))),
  'JSON objects by judge': (s) =>
    JSON.stringify(
      byJudge(s, (own) => Object.fromEntries(s.items.map((item, i) => [item, own[i]]))),
    ),
  "the API's scores": ({ items, ranks }) => JSON.stringify({ items, scores: ranks }),
  'new PrefLib': ({ items, ranks }) =>
    [
      ...items.map((item, i) => `# ALTERNATIVE NAME ${i}: ${item}`),
      ...ranks.map((own) => `1: ${orderOf(own)}`),
    ].join('\n'),
  'old PrefLib': ({ items, ranks }) =>
    [
      items.length,
      ...items.map((item, i) => `${i},${item}`),
      Array(3).fill(ranks.length),
      ...ranks.map((own) => `1,${orderOf(own)}`),
    ].join('\n'),
  'numbered lists': eachList((names) => names.map((name, at) => `${at + 1}. ${name}`).join('\n')),
  'bulleted lists': eachList((names) => names.map((name) => `- ${name}`).join('\n')),
  'plain lists': eachList((names) => names.join('\n')),
  'R vectors': eachList((names) => `c(${names.map((name) => JSON.stringify(name)).join(', ')})`),
  'printed R vectors': eachList(
    (names) => `[1] ${names.map((name) => JSON.stringify(name)).join(' ')}`,
  ),
};

async function contentsOf(format: string, sample: Sample) {
  return [await WRITERS[format](sample)].flat() as (string | Uint8Array)[];
}

function read(contents: (string | Uint8Array)[]) {
  return readRankings(contents.map((content, at) => ({ name: `input ${at + 1}`, content })));
}

describe('random rankings', () => {
  it.each(Object.keys(WRITERS))('come back from %s', async (format) => {
    const property = fc.asyncProperty(samples, async (sample) => {
      const { data } = await read(await contentsOf(format, sample));
      expect(data.items.toSorted()).toEqual(sample.items.toSorted());
      const ranks = data.judges.map((_, j) =>
        sample.items.map((item) => data.scores[j * data.items.length + data.items.indexOf(item)]),
      );
      expect(ranks).toEqual(sample.ranks);
    });
    await fc.assert(property, { seed: 12, numRuns: 40 });
  });
});

describe('any input gives rankings or a clear error', () => {
  async function check(content: string | Uint8Array): Promise<void> {
    const result = await read([content]).catch((error) => {
      if (!(error instanceof DisarrayError)) throw error;
    });
    if (result)
      expect(result.data.scores).toHaveLength(result.data.items.length * result.data.judges.length);
  }

  it('from random bytes', async () => {
    await fc.assert(fc.asyncProperty(fc.uint8Array({ maxLength: 200 }), check), {
      seed: 12,
      numRuns: 1000,
    });
  });

  it('from the pieces of all formats', async () => {
    const pieces = [
      ...'\n\n\n   ,,;\t|"[]{}():#-12ab',
      '[1] ',
      'c(',
      '1. ',
      '|---|',
      '...',
      '```',
      '# A tibble',
      '$a\n',
      'dtype: x',
      '"scores":',
      '"data":',
      '# DATA TYPE:',
      'sep=',
      '> x\n',
    ];
    const texts = fc.string({ unit: fc.constantFrom(...pieces), maxLength: 25, size: 'max' });
    await fc.assert(fc.asyncProperty(texts, check), { seed: 12, numRuns: 5000 });
  });

  it('from a valid file with some bytes changed', async () => {
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(3), fc.array(fc.nat(127), { maxLength: 2 })), {
      maxLength: 4,
    });
    const formats = fc.constantFrom(...Object.keys(WRITERS));
    const property = fc.asyncProperty(formats, samples, edits, async (format, sample, changes) => {
      const bytes = [...Buffer.from((await contentsOf(format, sample))[0])];
      for (const [at, removed, added] of changes)
        bytes.splice(at % bytes.length, removed, ...added);
      await check(Uint8Array.from(bytes));
    });
    await fc.assert(property, { seed: 12, numRuns: 1500 });
  });
});

describe('a value that a list leaves out', () => {
  it.each([
    ['[1, null, 2, 3]', '[1, 2, null, 3]'],
    ['c(1, NA, 2, 3)', 'c(1, 2, NA, 3)'],
    ['1,,2,3', '1,2,,3'],
  ])('keeps its place in %s', async (...contents) => {
    const inputs = contents.map((content) => ({ name: content, content }));
    const { data } = await readRankings(inputs, { missing: 'DROP_ITEMS' });
    expect([...data.scores]).toEqual([1, NaN, 2, 3, 1, 2, NaN, 3]);
  });
});
