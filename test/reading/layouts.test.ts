import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { DisarrayError } from '../../src/errors.js';
import { numberIn } from '../../src/reading/cells.js';
import { describeReading } from '../../src/reading/index.js';
import { layouts } from '../../src/reading/types.js';
import { compare, read, scoresOf } from './read.js';

describe('two lists', () => {
  it.each([
    ['1.5,4\n2,6\n3,5'],
    ['x,y\n1.5,4\n2,6\n3,5'],
    ['1.5\t4\r\n2\t6\r\n3\t5\r\n'],
    ['\ufeffa;b\r1,5;4\r2;6\r3;5'],
    ['  1.5   4\n\n2 6\n3\u00a05\n\n'],
    ['"Judge A", "Judge B"\n"1,5", 4\n,\n2, 6\n3, 5'],
    ['Item\tx\ty\t\nRed wine\t1.5\t4\t\nB\t2\t6\t\nC\t3\t5\t'],
    ['x,y,item\n1.5,4,A\n2,6,B\n3,5,C'],
    ['2026-01-05,1.5,4\n2026-01-06,2,6\n2026-01-07,3,5'],
    ['1.5, 2, 3\n4, 6, 5'],
    ['x 1.5 2 3\ny 4 6 5'],
    ['1.5 2 3', '4;6;5;'],
    ['Before\n1.5\n2\n3e0', '4, 6, 5'],
    ['A,1.5,4\nB,2,6\nC,3,5\nTotal,6.5,15'],
    ['Wine,a,b,Mean\nA,1.5,4,2.75\nB,2,6,4\nC,3,5,4\nAverage,2.17,5,3.58'],
    ['Wine,a,b\nA,1.5,4\nB,2,6\nWine,a,b\nC,3,5\n\nSource: the club'],
    ['Tasting,,\nExported:,2026-01-05,\n,,\nWine,a,b\nA,1.5,4\nB,2,6\nC,3,5'],
    [
      'id,Wine,Date,a,b,Comment\n7,A,2026-01-05,1.5,4,dry\n8,B,2026-01-05,2,6,\n9,C,2026-01-06,3,5,dry',
    ],
    ['Wine,Colour,a,b\nA,red,1.5,4\nB,red,2,6\nC,white,3,5'],
    ['Wine,a,b\n,pts,pts\nA,1.5,4\nB,2,6\nC,3,5'],
    ['About,Scores,\nWine,a,b\nA,１．５,4\nB,2,6\nC,3,5'],
    ['Wine,a,b\n,-,-\nA,1.5,4\nB,2,6\nC,3,5'],
    ['Club,2023,2024\nA,1.5,4\nB,2,6\nC,3,5'],
  ])('reads %j as scores', async (...texts) => {
    expect(scoresOf(await read(texts, {}, 'two'))).toEqual([
      [1.5, 2, 3],
      [4, 6, 5],
    ]);
  });

  it.each([
    ['New York\nOslo\nLima', 'Lima, New York, Oslo'],
    ['Ann\tBob\nNew York\tLima\nOslo\tnew  york\nLima\tOslo'],
    ['New York;Oslo;Lima\nLima;New York;Oslo'],
    ['Ann;New York;Oslo;Lima\nBob;Lima;New York;Oslo'],
    ['Rank,City\n1,New York\n2,Oslo\n3,Lima', 'Lima\nNew York\nOslo'],
  ])('reads %j as orderings', async (...texts) => {
    const found = await read(texts, {}, 'two');
    expect(found.data.items).toEqual(['New York', 'Oslo', 'Lima']);
    expect(scoresOf(found)).toEqual([
      [1, 2, 3],
      [2, 3, 1],
    ]);
  });

  it.each([
    ['Wine,Score\nx,7,5\ny,8,25\nz,6,0', /"7,5" may be one number.*--decimal point/],
    ['1 2\n3 4', /2 rows.*2 columns.*--layout/],
    ['1,234\t2\n5\t6\n7\t8', /"1,234" on line 1.*1234 or 1.234.*--decimal/],
    ['1,5;2\n1.25;6\n7;8', /Use one decimal mark/],
    ['1,2,3\n4,5,6\n7,8,9', /--columns/],
    ['1,2\n\n3,NA\n5,6', /line 3, column 2.*--missing/],
    ['a,b\n1,2\n3,x\n5,6', /"x" on line 3, column 2 is not a number/],
    ['w,a,b\nx,1,2\ny,2\nz,3,3', /Line 3 has 2 cells/],
    ['w,a,b\nx,1,2\ny,2,1\nx,3,3', /"x" stands twice: on line 2 and on line 4/],
    ['A,1,2\nB,2,1\nTotal,7,9', /"Total" on line 3 could be an item or a summary/],
    ['10;20\n1;2\n2;1\n3;3', /Line 1.*--header yes/],
    ['Ann,Bob\nOslo,Lima\nLima,Bern\nBerm,Oslo', /"Bern" by "Ann".*"Berm" by "Bob"/],
    ['1 2 3', /That is one list/],
    [[' ', '1 2'], /first.*empty/],
    [['1\n2\n3', '1\n2'], /3 items.*has 2/],
  ])('says why %j is unclear', async (texts, message) => {
    await expect(compare(texts)).rejects.toThrow(message);
  });
});

describe('many judges', () => {
  const RANKS = [
    [1, 2, 3, 4],
    [2, 1, 3, 4],
    [1, 3, 4, 2],
  ];
  const TABLES = {
    'judges-in-columns': 'Wine,A,B,C\nw,1,2,1\nx,2,1,3\ny,3,3,4\nz,4,4,2',
    'judges-in-rows': '"","w","x","y","z"\n"A",1,2,3,4\n"B",2,1,3,4\n"C",1,3,4,2',
    'orderings-in-columns': 'A,B,C\nw,x,w\nx,w,z\ny,y,x\nz,z,y',
    'orderings-in-rows': '"","1","2","3","4"\nA,w,x,y,z\nB,x,w,y,z\nC,w,z,x,y',
    long: `what,who,r\n${RANKS.flatMap((ranks, j) => ranks.map((rank, i) => `${'wxyz'[i]},${'ABC'[j]},${rank}`)).join('\n')}`,
  };

  it.each(layouts)('finds %s, and chooses judges in it', async (layout) => {
    const found = await read(TABLES[layout]);
    expect(found.reading).toMatchObject({
      specification: { layout },
      judges: [...'ABC'],
      items: [...'wxyz'],
      skipped: [],
    });
    expect(scoresOf(found)).toEqual(RANKS);
    expect(await read(TABLES[layout], found.reading.specification)).toEqual(found);
    await expect(compare(TABLES[layout])).rejects.toThrow('--columns');
    expect(await compare(TABLES[layout], { columns: ['b', 'C'] })).toEqual({ n: 4, distance: 6 });
  });

  it('takes a frequency column as weights, unless told not to', async () => {
    const text = 'X1,X2,X3,n\n1,2,3,7\n2,1,3,4\n3,1,2,1';
    const weightsOf = async (weights) => [...(await read(text, { weights })).data.weights];
    expect((await read(text)).data.items).toEqual(['X1', 'X2', 'X3']);
    expect(await weightsOf(undefined)).toEqual([7, 4, 1]);
    expect(await weightsOf(false)).toEqual([1, 1, 1]);
    expect(await weightsOf([1, 2, 0])).toEqual([1, 2, 0]);
    await expect(weightsOf([1, 2])).rejects.toThrow('each of 3 judges');
    await expect(read(text.replace('4', '-4'))).rejects.toThrow('line 3, column 4');
  });

  it('keeps a frequency column out of orderings of ids', async () => {
    const { data } = await read('p1,p2,p3,n\n2,3,1,2\n1,3,2,7', { layout: 'orderings-in-rows' });
    expect([data.items.join(), [...data.weights]]).toEqual(['2,3,1', [2, 7]]);
  });

  it('reads numbers as ranks or as ids, and says which', async () => {
    const text = '2,3,1\n2,1,3\n3,2,1\n1,2,3';
    const [ranks, ids] = [await read(text), await read(text, { layout: 'orderings-in-rows' })];
    expect(ranks.reading.notes.join()).toContain('taken as ranks');
    expect(ids.reading.notes.join()).toContain('taken as the ids');
    expect(ids.data.items).toEqual(['2', '3', '1']);
    expect((await read(`1st,2nd,3rd\n${text}`)).data).toEqual(ids.data);
  });

  it.each([
    [
      'Timestamp,Group,a,b,c,Why\nt1,f,1,2,3,\nt1,f,2,1,3,so\nt2,m,3,1,2,',
      'judge 1,judge 2,judge 3',
      'a,b,c',
    ],
    ['Name,Age,a,b,c,Total\nAnn,33,1,2,3,6\nBob,41,2,1,3,6', 'Ann,Bob', 'a,b,c'],
    ['Expert,Model,Crowd\n1,2,1\n2,1,3\n3,3,2', 'Expert,Model,Crowd', 'item 1,item 2,item 3'],
    ['Name,Time\na,9.5\nb,8\nc,7', 'Time', 'a,b,c'],
    ['Film,A,B\n1917,1,2\n300,2,1\n2012,3,3', 'A,B', '1917,300,2012'],
    [['Up\n1917\nJaws\n300', '300\n1917\nUp\nJaws'], 'first,second', 'Up,1917,Jaws,300'],
    ['user_id,movie_id,rating\n1,10,5\n1,20,3\n2,10,2\n2,20,4', '1,2', '10,20'],
    ['a,b,c\na,b,c\na,b,c', 'judge 1,judge 2,judge 3', 'a,b,c'],
  ])('finds the judges and items of %j', async (texts, judges, items) => {
    const { data } = await read(texts);
    expect([data.judges.join(), data.items.join()]).toEqual([judges, items]);
  });

  it.each([
    ['Name,Class,A,B,C\nAnn,7,1,2,3\nBob,8,2,1,3\nCy,7,3,1,2', /but for "Class".*--layout/],
    ['5,a,b,c\n3,b,a,c\n2,c,a,b\n2,c,b,a', /--weights 1 or .*--weights none/],
    ['Thing,A,B,C\nx,1,2,3\ny,2,3,1\nz,3,1,2', '--layout judges-in-rows or'],
    ['Wine,A,B\nx,1,DNF\ny,2,DNF\nz,3,1', '"DNF" on line 2'],
  ])('asks about %j', async (text, message) => {
    await expect(read(text)).rejects.toThrow(message);
  });

  it('says that NA in an ordering was no item', async () => {
    const { reading } = await read('A,B\nUS,DE\nNA,US\nDE,NA');
    expect(reading.skipped).toMatchObject([{ where: 'line 3, column 1' }]);
  });

  it('turns a list round by the heading that it has in its own input', async () => {
    const found = await read(['Name,Points\na,9\nb,8', 'Name,Time\nb,5\na,4'], {
      highestFirst: ['Points'],
    });
    expect(scoresOf(found)).toEqual([
      [-9, -8],
      [4, 5],
    ]);
  });

  it('reads ties in orderings', async () => {
    expect(scoresOf(await read(['a = b\nc', 'c\n{a, b}']))).toEqual([
      [1, 1, 2],
      [2, 2, 1],
    ]);
    expect(scoresOf(await read('Rank,A,B\n1,a,c\n2,b,a\n2,c,b'))).toEqual([
      [1, 2, 2],
      [2, 2, 1],
    ]);
  });

  it('matches names across spellings, unless one list has both', async () => {
    expect((await read(['Rosé\nb', 'B\nrose\u0301'])).data.items).toEqual(['Rosé', 'b']);
    expect(scoresOf(await read(['Cat\nCAT\nb', 'CAT\nB\nCat']))).toEqual([
      [1, 2, 3],
      [3, 1, 2],
    ]);
    await expect(read(['a\nb\na', 'a\nb'])).rejects.toThrow(/"a" twice: on line 1.*line 3/);
  });

  it.each([
    ['orderings-in-columns', { highestFirst: true }, '--highest-first does not apply'],
    ['orderings-in-columns', { decimal: ',' }, '--decimal does not apply'],
    ['judges-in-columns', { highestFirst: ['D'] }, /--highest-first.*"D"/],
    ['judges-in-columns', { sheet: '1' }, '--sheet does not apply'],
    ['judges-in-columns', { header: 9 }, /--header.*9/],
    ['judges-in-columns', { columns: ['A', 'A'] }, 'twice'],
  ])('refuses in %s the option %j', async (layout, options, message) => {
    await expect(read(TABLES[layout], options)).rejects.toThrow(message);
  });

  it('reads numbered judges in rows at every size', { tags: 'slow' }, async () => {
    const draws = fc
      .tuple(fc.integer({ min: 1, max: 6 }), fc.integer({ min: 1, max: 8 }))
      .chain(([n, size]) => {
        const ranks = Array.from({ length: n }, (_, i) => i + 1);
        return fc.array(fc.shuffledSubarray(ranks, { minLength: n }), {
          minLength: size,
          maxLength: size,
        });
      });
    const property = fc.asyncProperty(draws, fc.constantFrom('', 'item '), async (rows, prefix) => {
      const items = rows[0].map((_, i) => `${prefix}${i + 1}`);
      const found = await read(
        [['judge', ...items], ...rows.map((row, j) => [j + 1, ...row])].join('\n'),
      );
      expect([found.data.items, scoresOf(found)]).toEqual([items, rows]);
    });
    await fc.assert(property, { seed: 1, numRuns: 500 });
  });

  it(
    'gives any small table a clear error, or a reading that its specification repeats',
    { tags: 'slow' },
    async () => {
      const cell = fc.constantFrom(
        '',
        '1',
        '2',
        '3',
        '1.5',
        '2024',
        'a',
        'b',
        'c',
        'NA',
        'judge',
        'item',
        'n',
        'Rank',
        'Total',
      );
      const table = fc
        .array(fc.array(cell, { maxLength: 4 }), { maxLength: 5 })
        .map((rows) => rows.map((row) => row.join('\t')).join('\n'));
      const property = fc.asyncProperty(
        table,
        fc.constantFrom('two', 'any'),
        async (text, wanted) => {
          const found = await read(text, { missing: 'TIED_LAST' }, wanted).catch((error) => error);
          if (found instanceof Error) expect(found).toBeInstanceOf(DisarrayError);
          else
            expect((await read(text, found.reading.specification, wanted)).data).toEqual(
              found.data,
            );
        },
      );
      await fc.assert(property, { seed: 1, numRuns: 3000 });
    },
  );
});

it.each([
  ['2nd', '.', 2],
  ['#2', '.', 2],
  ['=3', '.', 3],
  ['3=', '.', 3],
  ['T3', '.', 3],
  ['21.5 %', '.', 21.5],
  ['-$1,250.50', '.', -1250.5],
  ['1.250,5 €', ',', 1250.5],
  ["1'250", '.', 1250],
  ['1\u202f250,5', ',', 1250.5],
  ['−.5', '.', -0.5],
  ['1e-3', '.', 0.001],
  ['1,25', '.', NaN],
  ['0x10', '.', NaN],
  ['1.2.2024', ',', NaN],
  ['1e999', '.', NaN],
] as const)('reads the cell %s', (cell, decimal, value) => {
  expect(numberIn(cell, decimal)).toBe(value);
});

it('keeps names as text in the description', async () => {
  const { reading } = await read('Wine,A,B\nx\u009b2J,1,2\ny\u202ez,2,1\nz,3,3');
  expect(describeReading(reading)).toContain('Items (3): x\\u009b2J, y\\u202ez, z');
});
