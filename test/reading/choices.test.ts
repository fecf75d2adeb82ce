import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { rankings } from '../../src/index.js';
import { readerOf } from '../../src/reading/index.js';
import { follow, opinionsOf, randomTable } from '../support/random-tables.js';
import { read, scoresOf } from './read.js';

const fileOf = (name) => readFileSync(new URL(name, import.meta.url));
const readerFor = (contents) =>
  readerOf(
    contents.map((content, at) => ({ name: `list ${at + 1}`, content })),
    'any',
  );
const { cases } = JSON.parse(String(fileOf('cases.json')));

describe('following the choices', () => {
  function expectReached(seed) {
    const { text, opinions } = randomTable(seed);
    const isRight = (data) => String(opinionsOf(data)) === String(opinions);
    expect(follow(readerFor([text]), isRight).fault, text).toBeUndefined();
  }

  it(
    'reaches the rankings of a random table, which are never wrong without a doubt',
    { tags: 'slow' },
    () => {
      fc.assert(fc.property(fc.nat(), expectReached), {
        seed: 1,
        numRuns: 400,
        endOnFailure: true,
      });
    },
  );

  it.each([
    ['look like places', [1585, 5228]],
    ['stand beside an age or an income, among ratings', [4567, 6788, 9385]],
  ])("reaches them where the judges' numbers %s", (_, seeds) => seeds.forEach(expectReached));

  it.each(cases.filter(({ right }) => right))('reads $name', ({ texts, files, right, plain }) => {
    const outcome = follow(readerFor(texts ?? files.map(fileOf)), (data) => {
      const { ordering, totalDistance } = rankings(data).consensus();
      const figures = [data.items.length, totalDistance];
      return (
        String(figures) === `${right.items},${right.totalDistance}` &&
        right.first.includes(ordering[0])
      );
    });
    if (plain) expect(outcome).toEqual({ steps: 0, hasDoubt: false });
    else expect(outcome.steps, outcome.fault).toBeLessThanOrEqual(3);
  });

  it('never passes a typing error or a damaged workbook in silence', async () => {
    const { reading } = await read(
      'City,Critic,Public,Chef\nParis,1?,2,1\nRome,2,1,3\nOslo,3,3,2\nLima,4,4,4',
    );
    expect(reading.doubts.map(({ question }) => question).join()).toContain('"Critic"');
    await expect(read([fileOf('workbooks/crc.xlsx')])).rejects.toThrow('damaged');
  });
});

describe('doubts', () => {
  const SCORES = 'Modell,A,B,C\nx,91.2,88,79.5\ny,85.1,80.3,71\nz,52,49.1,40.8\nw,60.5,61.5,62.5';
  const optionsIn = ({ reading }) =>
    reading.doubts.map(({ choices }) => choices.map((one) => one.options));

  it('ask about rows or columns, and then about the direction of scores', async () => {
    const layout = 'judges-in-columns';
    const first = await read(SCORES);
    expect(optionsIn(first)).toEqual([[{ layout }, { layout: 'judges-in-rows' }]]);
    expect(first.reading.doubts[0].question).toContain('lowest number was taken as the best');
    expect(optionsIn(await read(SCORES, { layout }))).toEqual([
      [
        { layout, highestFirst: false },
        { layout, highestFirst: true },
      ],
    ]);
  });

  it.each([true, false])(
    'end once they are answered, with highestFirst %s',
    async (highestFirst) => {
      expect(optionsIn(await read(SCORES, { layout: 'judges-in-columns', highestFirst }))).toEqual(
        [],
      );
    },
  );

  it.each([
    ['Cask,A,B\n1,3,2\n2,1,1\n3,2,4\n4,4,3', 'A,B'],
    ['番号,ワイン,田中,鈴木\n1,A,3,2\n2,B,2,1\n3,C,1,3', '田中,鈴木'],
  ])('offer to leave out the running number of %j', async (text, judges) => {
    const [[, without]] = optionsIn(await read(text));
    expect((await read(text, without)).data.judges.join()).toBe(judges);
  });

  it.each(['Platz #', '#位', '#ª opción'])(
    'offer to take labels such as %s as ranks',
    async (form) => {
      const ranks = [
        [2, 3, 1],
        [1, 3, 2],
        [3, 1, 2],
      ];
      const lines = ranks.map((row) => row.map((rank) => form.replace('#', `${rank}`)));
      const text = ['Obst [Apfel],Obst [Birne],Obst [Kiwi]', ...lines].join('\n');
      const [asRanks] = optionsIn(await read(text))
        .flat()
        .filter(({ columns }) => columns);
      expect(scoresOf(await read(text, asRanks))).toEqual(ranks);
    },
  );

  it.each([
    ['Person,Price,Time,Age\nAnn,1,3,2\nBob,3,2,1\nCy,2,3,1\nDi,3,1,2', 'Price,Time,Age'],
    ['Judge,1st,2nd\np,14:00,9:00\nq,9:00,14:00\nr,9:00,14:00', '14:00,9:00'],
    ['Ballot,Rank 1,Rank 2,Rank 3\n1,A,B,C\n2,A,C,B\n3,A,C,B\n4,A,B,C', 'A,B,C'],
  ])('are not raised by %j', async (text, items) => {
    const { reading } = await read(text);
    expect([reading.items.join(), reading.doubts]).toEqual([items, []]);
  });

  it('offer no candidate as missing where a ballot has marks of its own', async () => {
    const text =
      'Rank 1,Rank 2,Rank 3\nAnn,Bob,Cy\nBob,undervote,undervote\nCy,Cy,Ann\nAnn,overvote,Bob';
    const { choices } = await read(text).catch((error) => error);
    expect(choices.flatMap(({ options }) => options.na ?? [])).toEqual(['undervote', 'overvote']);
  });

  it('offer a second header as the header, where a gap hides it', async () => {
    const text = 'Details,Values,\nWine,Ann,Bob\na,1,2\nb,2,1\nc,3,\nd,4,3';
    const { choices } = await read(text, { missing: 'TIED_LAST' }).catch((error) => error);
    const { data } = await read(text, choices[0].options);
    expect([data.judges.join(), data.items.join()]).toEqual(['Ann,Bob', 'a,b,c,d']);
  });

  it('describe what each choice gives', async () => {
    const { reading } = await read(SCORES, { layout: 'judges-in-columns' });
    expect(reading.doubts[0].choices.map(({ description }) => description)).toEqual([
      'lowest is best, so A puts z first: 3 judges (A, B, C) of 4 items (x, y, z, …)',
      'highest is best, so A puts x first: 3 judges (A, B, C) of 4 items (x, y, z, …)',
    ]);
  });
});

describe('cells', () => {
  it.each([
    ['4-6', 4],
    ['601+', 601],
    ['0.92 (1)', 0.92],
    ['3.5 ± 0.2', 3.5],
    ['1:02:03.5', 3723.5],
    ['59:30', 3570],
    ['1h 5m', 3900],
    ['250ms', 0.25],
  ])('reads %s as %s', async (cell, value) => {
    const found = await read(`Name,A,B\nx,${cell},1\ny,${cell},2\nz,7,3`, { columns: ['A', 'B'] });
    expect(scoresOf(found)[0]).toEqual([value, value, 7]);
  });

  it.each([
    ['3, 1, 2', [3, 1, 2]],
    ['3 1 2\n', [3, 1, 2]],
    ['1,5 2,5 0,5', [1.5, 2.5, 0.5]],
    ['Pinot Noir, Rioja', [1, 2]],
    ['3,,1,2,', [3, NaN, 1, 2]],
  ])('reads the line %j as one list', async (text, scores) => {
    expect(scoresOf(await read(text, { missing: 'TIED_LAST' }))).toEqual([scores]);
  });

  it('reads Windows-1252 whose bytes are partly valid UTF-8', async () => {
    const bytes = Buffer.from('Wort;A;B\n\x84Gru\xdf\x93;1;2\nb;2;1\nc;3;3', 'latin1');
    expect((await read([bytes])).data.items[0]).toBe('„Gruß“');
  });
});

it.each([
  ['Heim,Gast\nA,B\nB,C\nA,C\nC,A\nC,B', 'pairwise'],
  ['model_a,model_b,winner\nA,B,A\nB,C,C\nA,C,A\nC,A,C', 'pairwise'],
  [',A,B,C\nA,0,7,4\nB,3,0,9\nC,6,1,0', 'pairwise'],
  ['[{"a": {"b": [1]}, "c": 1, "d": 2}]', 'nested JSON'],
])('says that %j seems to be %s, and what is read', async (text, kind) => {
  await expect(read(text)).rejects.toThrow(new RegExp(`seems to be ${kind}.*Only .* are read`));
});
