import { describe, expect, it } from 'vitest';
import { rankings, readRankings, sampleMallows, testJudges } from '../../src/index.js';
import { simulate, studies } from '../support/designs.js';

const tableOf = (rows) =>
  [
    ['judge', ...rows[0].map((_, item) => `item ${item}`)],
    ...rows.map((row, judge) => [`j${judge}`, ...row]),
  ].join('\n');
const refusalOf = (text, options) => readRankings(text, options).catch((error) => error);

describe('the question about missing ranks', () => {
  const options = { layout: 'judges-in-rows' };

  it.each(['balanced blocks', 'many blocks of 4 from 60'])(
    'recommends unseen for %s, as the last choice',
    async (name) => {
      const table = tableOf(rankings(simulate(studies[name], 100, 1)).givenRanks);
      const { question, choices } = await refusalOf(table, options);
      expect(question).toMatch(/as in a study that shows a judge only some.*UNSEEN/);
      expect(choices[0].options.missing).toBe('TIED_LAST');
      expect(choices.at(-1).description).toContain('never shown to that judge');
      const { data } = await readRankings(table, choices.at(-1).options);
      expect(rankings(data).agreement().pValue).toBeLessThan(0.01);
    },
  );

  it('recommends it if everyone also sees a control', async () => {
    const text = 'X,a,b\nc,X,d\na,c,X\nX,b,d\nd,X,a\nb,c,X';
    const { question } = await refusalOf(text, { layout: 'orderings-in-rows', header: false });
    expect(question).toContain('The judges rank 3 of the 5 items');
  });

  it(
    'recommends it for most designs, and for few lists of favourites',
    { tags: 'slow' },
    async () => {
      async function shareRecommended(rowsFor) {
        const seeds = [...Array(40).keys()];
        const refusals = await Promise.all(
          seeds.map((seed) => refusalOf(tableOf(rowsFor(seed)), options)),
        );
        return (
          refusals.filter(({ question }) => question.includes('the right choice')).length /
          seeds.length
        );
      }
      for (const name of ['a control and two others', 'blocks of similar items']) {
        const design = (seed) => rankings(simulate(studies[name], 0.5, seed)).givenRanks;
        expect(await shareRecommended(design), name).toBeGreaterThanOrEqual(0.8);
      }
      const favourites = (seed) =>
        sampleMallows({ n: 6, alpha: 3 }, { size: 30, seed }).members.map((ranks) =>
          ranks.map((rank) => (rank <= 3 ? rank : '')),
        );
      expect(await shareRecommended(favourites)).toBeLessThanOrEqual(0.2);
    },
  );

  it('does not recommend it if one item is first for everyone', async () => {
    const text = 'A,B,C\nA,C,D\nA,D,E\nA,E,B';
    const { question } = await refusalOf(text, { layout: 'orderings-in-rows', header: false });
    expect(question).not.toContain('study');
  });

  it('offers it without recommending it for the top lists of judges who agree', async () => {
    const { members } = sampleMallows({ n: 6, alpha: 3 }, { size: 60, seed: 1 });
    const tops = members.map((ranks) => ranks.map((rank) => (rank <= 3 ? rank : '')));
    const { question, choices } = await refusalOf(tableOf(tops), options);
    expect(question).not.toContain('study');
    expect(choices.at(-1).options.missing).toBe('UNSEEN');
  });

  it('does not offer it if the items fall into groups', async () => {
    const text = 'a,b\nb,a\nc,d\nd,c';
    const { question, choices } = await refusalOf(text, {
      layout: 'orderings-in-rows',
      header: false,
    });
    expect(question).toContain('group by group');
    expect(choices.map((choice) => choice.options.missing)).toEqual(['TIED_LAST', 'NEXT_RANK']);
  });

  it('compares two judges on the items that both saw', async () => {
    const text = 'item,A,B\nw,1,\nx,2,3\ny,3,1\nz,4,2';
    const { data } = await readRankings(text, { missing: 'UNSEEN' });
    expect(testJudges(data)).toMatchObject({ n: 3, distance: 4 });
  });
});

describe('whole weights', () => {
  const under = (heading, first = 50) =>
    `judge,${heading},a,b,c\nx,${first},1,2,3\ny,30,3,1,2\nz,20,2,3,1`;
  const PLAIN = 'item,x,y,z\na,1,3,2\nb,2,1,3\nc,3,2,1';

  it.each([
    [under('weight'), {}],
    [under('Gewicht'), { weights: 'Gewicht' }],
    [PLAIN, { weights: [50, 30, 20] }],
    ['{"scores": [[1,2,3],[3,1,2],[2,3,1]], "weights": [50,30,20]}', {}],
  ])('get a doubt with both meanings in %j with %j', async (text, options) => {
    const [doubt] = (await readRankings(text, options)).reading.doubts;
    expect(doubt.question).toContain('makes 100 independent judges');
    const readings = await Promise.all(
      doubt.choices.map((choice) => readRankings(text, choice.options)),
    );
    expect(readings.map(({ data }) => data.weightsAre)).toEqual(['FREQUENCIES', 'IMPORTANCE']);
    expect(readings.flatMap(({ reading }) => reading.doubts)).toEqual([]);
    const [frequencies, importance] = readings.map(({ data }) => rankings(data).agreement().pValue);
    expect(frequencies).toBeLessThan(0.05);
    expect(importance).toBeGreaterThan(0.5);
  });

  it.each([
    [under('count'), {}],
    [under('Frequency'), {}],
    [under('Anzahl'), { weights: 'Anzahl' }],
    [under('weight', 0.5), {}],
    [PLAIN, { weights: [1, 0, 1] }],
    ['# DATA TYPE: soc\n# NUMBER ALTERNATIVES: 3\n5: 1,2,3\n3: 2,1,3\n', {}],
    ['{"scores": [[1,2,3],[3,1,2]], "weights": [50,30], "weightsAre": "IMPORTANCE"}', {}],
  ])('get none in %j with %j', async (text, options) => {
    const { reading, data } = await readRankings(text, options);
    expect(data.weights.some((weight) => weight !== 1)).toBe(true);
    expect(reading.doubts).toEqual([]);
  });

  it('are needed for frequencies, and the error offers importance', async () => {
    const { message, choices } = await refusalOf(under('weight', 0.5), {
      weightsAre: 'FREQUENCIES',
    });
    expect(message).toContain('"x" has 0.5');
    expect(choices[0].options.weightsAre).toBe('IMPORTANCE');
  });
});

it('does not call numbers ranks while it doubts that they are', async () => {
  const { reading } = await readRankings('a,b,c\n1,2,3\n10,30,20\n3,1,2', {
    layout: 'judges-in-rows',
  });
  expect(reading.doubts[0].question).toContain('are not ranks');
  expect(reading.notes.join(' ')).not.toContain('taken as ranks');
});

it('does not speak of parts if there is only one', async () => {
  const { reading } = await readRankings('7 Q0 a 1 3.0 run\n7 Q0 b 2 2.0 run\n7 Q0 c 3 1.0 run');
  expect(reading.parts).toEqual(['7']);
  expect(reading.notes.join(' ')).not.toContain('part');
});
