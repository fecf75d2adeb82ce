import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { compare, read, scoresOf } from './read.js';

const runOf = (tag, scores, topics = [301, 302]) =>
  topics
    .flatMap((topic) => scores.map((score, k) => `${topic} Q0 d${topic}-${k} 0 ${score} ${tag}`))
    .join('\n');
const LONG = 'Please think about the last time that you went shopping and rank what mattered for';
const RUNS = [runOf('up', [0.1, 0.2, 0.3, 0.4]), runOf('down', [9, 8, 7, 6])];

it('orders a topic of TREC runs by score, so that reversed runs are furthest apart', async () => {
  expect(await compare(RUNS, { part: '302' })).toEqual({ n: 4, distance: 8 });
  const { reading, data } = await read(RUNS, { part: '2' });
  expect(reading).toMatchObject({ parts: ['301', '302'], doubts: [] });
  expect((await read(RUNS, reading.specification)).data).toEqual(data);
});

it('matches the parts of several inputs by name, and says which are left out', async () => {
  const runs = [runOf('up', [1, 2, 3], [301, 302, 303]), runOf('down', [3, 2, 1], [303, 301])];
  for (const texts of [runs, runs.toReversed()]) {
    const { reading } = await read(texts, { part: '1' });
    expect(reading.parts.toSorted()).toEqual(['301', '303']);
    expect(reading.notes.join()).toContain('Not every input has the part "302"');
    expect(await compare(texts, { part: '303' })).toEqual({ n: 3, distance: 4 });
    const { choices } = await read(texts).catch((error) => error);
    expect(choices.map(({ options }) => options.part).sort()).toEqual(['301', '303']);
  }
});

it('reads gzip within the limit, and refuses its damage', async () => {
  const zipped = RUNS.map((run) => gzipSync(run));
  expect(await compare(zipped, { part: '301' })).toEqual({ n: 4, distance: 8 });
  await expect(read([zipped[0].subarray(0, -9)])).rejects.toThrow('damaged');
  const bomb = gzipSync('1\n'.repeat(2 ** 20));
  await expect(read([bomb], { fileMegabytes: 1 })).rejects.toThrow(/unzipped.*1 MB/);
});

it.each([
  ['topics', RUNS, ['301', '302'], 'd302-0,d302-1,d302-2,d302-3'],
  [
    'weeks',
    'Woche,Voter,Team,Rank\n' +
      [1, 2]
        .flatMap((week) =>
          [...'XYZ'].flatMap((voter) =>
            [...'abc'].map((team, k) => [week, voter, team, ((k + week) % 3) + 1]),
          ),
        )
        .join('\n'),
    ['1', '2'],
    'a,b,c',
  ],
  [
    'dates',
    'Date,Voter,Team,Rank\n' +
      ['May 1', 'May 8']
        .flatMap((date) => [...'XYZ'].flatMap((v) => [...'abc'].map((t, k) => [date, v, t, k + 1])))
        .join('\n'),
    ['May 1', 'May 8'],
    'a,b,c',
  ],
  [
    'questions that differ late',
    `${LONG} taste [1],${LONG} taste [2],${LONG} price [1],${LONG} price [2]\na,b,p,q\nb,a,q,p\na,b,q,p`,
    [`${LONG} taste`, `${LONG} price`],
    'p,q',
  ],
  [
    'questions of which each judge answers one',
    'Name,Obst [a],Obst [b],Farbe [p],Farbe [q]\nX,1,2,,\nY,,,2,1\nZ,2,1,,\nW,,,1,2',
    ['Obst', 'Farbe'],
    'p,q',
  ],
  [
    'questions in brackets',
    'Zeit,Obst [Apfel],Obst [Birne],Farbe [Rot],Farbe [Blau],Farbe [Grün]\nt,1,2,3,1,2\nu,2,1,1,2,3\nv,1,2,2,1,3',
    ['Obst', 'Farbe'],
    'Rot,Blau,Grün',
  ],
  [
    'questions over two headers',
    'ID,Fruit?,,Couleur?,,\n,pomme,poire,rouge,bleu,vert\n11,1,2,3,1,2\n12,,,1,2,3\n13,2,1,,,\n14,1,2,2,1,3',
    ['Fruit?', 'Couleur?'],
    'rouge,bleu,vert',
  ],
  [
    'packed orderings',
    'Name,Chair,Clerk\nX,a;b;c,p;q;r\nY,b;a;c,p;r;q\nZ,a;c;b,q;p;r',
    ['Chair', 'Clerk'],
    'p,q,r',
  ],
])('never pools %s, and offers each', async (_, texts, parts, items) => {
  const { choices } = await read(texts).catch((error) => error);
  expect(choices.slice(0, 2).map(({ options }) => options.part)).toEqual(parts);
  const found = await read(texts, choices[1].options);
  expect(found.data.items.join()).toBe(items);
  expect(scoresOf(found).flat()).not.toContain(NaN);
  await expect(read(texts, { part: 'other' })).rejects.toThrow(/--part takes.*"other"/);
});

it('refuses a part of an input that has none', async () => {
  await expect(read('Wine,A,B\nx,1,2\ny,2,1\nz,3,3', { part: '1' })).rejects.toThrow(
    'does not apply',
  );
});
