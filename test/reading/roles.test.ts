import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { rankings, readRankings } from '../../src/index.js';
import { describeReading, inspect, readerOf, withRole } from '../../src/reading/index.js';
import { formatNameList, parseNameList } from '../../src/text/lists.js';
import { opinionsOf, randomTable } from '../support/random-tables.js';
import { workbook } from './formats/support.js';
import { compare, read, scoresOf } from './read.js';

const inputsOf = (content) => [{ name: 'table', content }];
const ROUNDS =
  'Nr,Chor,Runde,Ute,Jan\n1,Nord,eins,7,8\n2,Süd,eins,9,6\n3,West,eins,5,5\n1,Nord,zwei,4,9\n2,Süd,zwei,8,7\n3,West,zwei,6,3';
const PAPERS =
  'journal,jour,club,rang,points\nA,1,x,1,9\nA,1,y,2,4\nA,2,x,2,3\nA,2,y,1,8\nB,1,x,1,7\nB,1,y,2,6';

describe('stated roles', () => {
  function expectRead(seed) {
    const { text, roles, opinions } = randomTable(seed);
    const { data, reading } = readerOf(inputsOf(text), 'any')(roles);
    expect([opinionsOf(data), reading.doubts], text).toEqual([opinions, []]);
  }

  it('reach every random table with no question', { tags: 'slow' }, () => {
    fc.assert(fc.property(fc.nat(), expectRead), { seed: 1, numRuns: 2000 });
  });

  it.each([3040, 8684, 11798, 12211])('reach the random table %i', expectRead);

  it.each([['Chor'], ['2'], ['column 2']])('filter, skip and name the item as %s', async (item) => {
    const options = { item: [item], where: { Runde: 'zwei' }, skip: ['Nr'], highestFirst: true };
    const found = await read(ROUNDS, options);
    expect(found.reading).toMatchObject({ items: ['Nord', 'Süd', 'West'], doubts: [] });
    expect(scoresOf(found)).toEqual([
      [-4, -8, -6],
      [-9, -7, -3],
    ]);
  });

  it('name a judge by two columns, and choose two such judges', async () => {
    const options = { judge: ['journal', 'jour'], item: ['club'], columns: ['rang'] };
    expect((await read(PAPERS, options)).data.judges).toEqual(['A / 1', 'A / 2', 'B / 1']);
    const { choices } = await compare(PAPERS, options).catch((error) => error);
    expect(await compare(PAPERS, choices[0].options)).toEqual({ n: 2, distance: 2 });
  });

  it('take the lines as ordered where no other column is left', async () => {
    const found = await read('qui,quoi\nA,x\nA,y\nB,y\nB,x', { judge: ['qui'], item: ['quoi'] });
    expect(scoresOf(found).join(' ')).toBe('1,2 2,1');
  });

  it('take each sheet as one list', async () => {
    const book = await workbook({ Ute: [['a'], ['b'], ['c']], Jan: [['b'], ['a'], ['c']] });
    const { choices } = await read([book]).catch((error) => error);
    expect(choices.at(-1).options).toEqual({ allSheets: true });
    const found = await read([book], { allSheets: true });
    expect([found.data.judges, scoresOf(found).join(' ')]).toEqual([['Ute', 'Jan'], '1,2,3 2,1,3']);
  });

  it.each([
    [ROUNDS, { item: ['Kor'] }, /--item takes.*"Nr", "Chor", "Runde".*got "Kor"/],
    [ROUNDS, { where: { Runde: 'drei' } }, /"drei".*only "eins", "zwei"/],
    [ROUNDS, { item: ['Chor'], skip: ['2'] }, /"Chor" is given to both --item and --skip/],
    [ROUNDS, { item: ['Chor'], skip: ['Ute'], columns: ['Ute'] }, /both --skip and --columns/],
    [ROUNDS, { item: ['Chor'], layout: 'judges-in-rows' }, /--layout does not apply/],
    [ROUNDS, { allSheets: true }, /--all-sheets does not apply/],
    ['# ALTERNATIVE NAME 1: a\n# ALTERNATIVE NAME 2: b\n3: 2,1', { skip: ['1'] }, /PrefLib/],
  ])('refuse in %j the options %j', async (text, options, message) => {
    await expect(read(text, options)).rejects.toThrow(message);
  });
});

describe('inspect', () => {
  it('gives options that repeat the reading', { tags: 'slow' }, () => {
    const property = fc.property(fc.nat(), fc.boolean(), (seed, isStated) => {
      const { text, roles } = randomTable(seed);
      const given = isStated ? roles : { missing: 'TIED_LAST' as const };
      const { options, reading } = inspect(inputsOf(text), 'any', given);
      fc.pre(reading !== null);
      const reader = readerOf(inputsOf(text), 'any');
      expect(options.columns, text).toBeDefined();
      expect(reader(options).data, text).toEqual(reader(given).data);
    });
    fc.assert(property, { seed: 1, numRuns: 600 });
  });

  it('shows a refused table with the stated roles', () => {
    const { tables, refusal } = inspect(inputsOf(ROUNDS), 'any', { where: { Runde: 'drei' } });
    expect(refusal?.question).toContain('"drei"');
    expect(tables[0].columns[2]).toMatchObject({ role: 'filter', values: ['eins', 'zwei'] });
  });

  it('lets one role be changed at a time', async () => {
    let options = {};
    const changes = [
      [1, 'item'],
      [2, 'filter', 'zwei'],
      [0, 'skip'],
      [3, 'value'],
      [4, 'value'],
    ] as const;
    for (const [column, role, value] of changes) {
      options = withRole(inspect(inputsOf(ROUNDS), 'any', options), column, role, value);
    }
    expect(scoresOf(await read(ROUNDS, options)).join(' ')).toBe('4,8,6 9,7,3');
    options = withRole(inspect(inputsOf(ROUNDS), 'any', options), 1, 'judge');
    expect(scoresOf(await read(ROUNDS, options)).join(' ')).toBe('4,9 8,7 6,3');
  });
});

describe('asking', () => {
  const doubtsOf = async (text, options = {}) => (await read(text, options)).reading.doubts;

  it('asks one question, with at most four choices that differ', () => {
    for (let seed = 0; seed < 60; seed++) {
      const { reading, refusal } = inspect(inputsOf(randomTable(seed).text), 'any', {});
      const questions = reading?.doubts ?? [refusal!];
      expect(questions.length).toBeLessThanOrEqual(1);
      const lines = questions.flatMap(({ choices }) => choices.map((one) => one.description));
      expect(lines.length).toBeLessThanOrEqual(4);
      expect(new Set(lines).size).toBe(lines.length);
    }
  });

  it('gives many columns as a range, which reads back as the same columns', async () => {
    const headings = Array.from({ length: 100 }, (_, at) => `Prüfer ${at + 1}`);
    const rows = ['w', 'x', 'y', 'z'].map((item, row) => [
      item,
      ...headings.map((_, at) =>
        at === 99 ? 9000 + row : 30 + 2 * ((7 * at + 11 * row * at) % 25),
      ),
    ]);
    const text = [['Vin', ...headings], ...rows].join('\n');
    const [{ choices }] = await doubtsOf(text, { item: ['Vin'] });
    const lists = choices.map(({ options }) => formatNameList(options.columns!));
    expect(lists.slice(0, 2)).toEqual(['columns 2-101', 'columns 2-100']);
    const { data } = await read(text, { item: ['Vin'], columns: parseNameList(lists[1]) });
    expect(data.judges).toEqual(headings.slice(0, 99));
  });

  it('writes any list of names so that it parses back', () => {
    const position = fc.integer({ min: 1, max: 6 }).map((at) => `column ${at}`);
    const name = fc.oneof(position, position, fc.constantFrom('columns 2-4', 'a,b', 'c'));
    fc.assert(
      fc.property(fc.array(name, { maxLength: 30 }), (names) => {
        expect(parseNameList(formatNameList(names))).toEqual(names);
      }),
      { seed: 1, numRuns: 500 },
    );
  });

  it('takes emphasis off a name only if it encloses all of it', async () => {
    const { data } = await read('1. **Salt** and **Pepper**\n2. **Thyme**\n3. Sage');
    expect(data.items).toEqual(['**Salt** and **Pepper**', 'Thyme', 'Sage']);
  });

  it("ends the library's doubts by pointing to inspectRankings", async () => {
    const { reading } = await readRankings('Vino,Ana,Luis');
    expect(reading.doubts[0].question).toMatch(/one line.*`inspectRankings` shows the columns/);
  });

  it('takes dense ties as ranks only if most judges have no tie', async () => {
    expect(await doubtsOf('Vin,A,B,C\nw,1,2,1\nx,2,1,2\ny,3,4,2\nz,4,3,3')).toEqual([]);
    const ratings = 'Vin,A,B,C\nw,1,2,1\nx,2,1,2\ny,3,1,2\nz,4,3,3';
    const [{ question }] = await doubtsOf(ratings, { item: ['Vin'], columns: ['A', 'B', 'C'] });
    expect(question).toContain('lowest was taken as the best');
  });

  it('warns of one line alone, unless a layout is stated', async () => {
    const [{ question, choices }] = await doubtsOf('Vino,Ana,Luis');
    expect(question).toContain('one line');
    expect(await doubtsOf('Vino,Ana,Luis', choices[0].options)).toEqual([]);
  });

  it('offers no other layout once two columns are compared', async () => {
    const text = 'Satz,A,B,C\nx,0.9,0.7,0.8\ny,0.6,0.5,0.7\nz,0.8,0.9,0.6';
    const { reading } = await read(text, { columns: ['A', 'C'], highestFirst: true }, 'two');
    expect(reading.doubts).toEqual([]);
  });

  it('keeps long names whole, and shows where they differ', async () => {
    const items = ['Apfel', 'Birne'].map(
      (one) => `Bitte bringen Sie die folgenden Früchte in eine Reihenfolge [${one}]`,
    );
    const { reading } = await read(`Judge,${items}\nX,1,2\nY,2,1\nZ,1,2`);
    expect(reading.items).toEqual(items);
    expect(describeReading(reading)).toContain('Items (2): …[Apfel], …[Birne]');
  });

  it('offers equal counts over orderings as their weights', async () => {
    const text = 'Stimmen,4,4,9\nerste,a,b,c\nzweite,b,a,b\ndritte,c,c,a';
    const options = { layout: 'orderings-in-columns' };
    const [{ choices }] = await doubtsOf(text, options);
    expect([...(await read(text, choices[1].options)).data.weights]).toEqual([4, 4, 9]);
  });

  it('takes T1 to T3 as names, since none of them ties', async () => {
    const { data } = await read('Essai,A,B\nT2,1,2\nT1,2,1\nT3,3,3', {}, 'two');
    expect(data.items).toEqual(['T2', 'T1', 'T3']);
  });
});

it('leaves out two equal columns before ballots with empty places', async () => {
  const ballots = ['a,b,c,leer,leer', 'b,a,leer,leer,leer', 'c,a,b,d,e', 'a,c,d,leer,leer'];
  const lines = ballots.map((ballot) => `Ost,Ost,${ballot}`);
  const text = ['Bezirk,Zettel,Wahl 1,Wahl 2,Wahl 3,Wahl 4,Wahl 5', ...lines].join('\n');
  const { choices } = await read(text).catch((error) => error);
  const { options } = choices.find((choice) => choice.options.na);
  expect((await read(text, { ...options, missing: 'TIED_LAST' })).data.items).toEqual([...'abcde']);
});

describe('roles that are stated for a TREC run', () => {
  const RUN = ['q1 Q0 a 1 9.5 s', 'q1 Q0 b 2 7.5 s', 'q2 Q0 b 1 8.5 s', 'q2 Q0 a 2 6.5 s'].join(
    '\n',
  );
  const orders = async (options) => rankings((await read(RUN, options)).data).ranks.join(' ');

  it.each([
    [{ judge: ['column 1'] }, '1,2 2,1'],
    [{ judge: ['column 1'], item: ['column 3'], columns: ['column 5'] }, '1,2 2,1'],
    [{ judge: ['column 1'], item: ['column 3'], columns: ['column 4'] }, '1,2 2,1'],
    [{ item: ['column 3'], part: 'q1' }, '1,2'],
  ])('leave the other roles and the direction as they are: %j', async (options, ranks) => {
    expect(await orders(options)).toBe(ranks);
    const inspection = inspect(inputsOf(RUN), 'any', options);
    expect(await orders(inspection.options)).toBe(ranks);
    expect(await orders(inspection.reading!.specification)).toBe(ranks);
  });
});

describe('the right reading is within reach', () => {
  const choicesFor = (text, options = {}) => {
    const { reading, refusal } = inspect(inputsOf(text), 'any', options);
    return (refusal ?? reading!.doubts[0]).choices.map((choice) => choice.options);
  };

  it('under a header of numbers', () => {
    const text = 'Produit,1,2,3\nS1,31.5,60.3,4.4\nS2,65.8,31.1,50.1\nS3,2.2,94.6,7.7';
    const choices = choicesFor(text, { item: ['column 1'], highestFirst: true });
    expect(choices.map(({ header }) => header)).toEqual([false, true]);
  });

  it('beside a column of frequencies', () => {
    const text = 'Anzahl,A,B,C,D\n16,4,2,3,1\n34,2,1,3,4\n7,4,3,2,1\n34,1,2,3,4\n7,1,3,2,4';
    expect(choicesFor(text).map(({ weights }) => weights)).toContain('Anzahl');
  });

  it('beside a column of totals', () => {
    const text =
      'Naam,A,B,C,Totaal\nx,77.1,55.4,90.1,222.6\ny,82.9,51.6,93.9,228.4\nz,95.3,68.1,96,259.4';
    expect(choicesFor(text, { item: ['Naam'] }).map(({ columns }) => String(columns))).toContain(
      'A,B,C',
    );
  });

  it('where a judge has a line for each of several seeds and measures', async () => {
    const lines = ['jeu,graine,méthode,mesure,valeur,durée'];
    for (const key of ['iris,1', 'iris,2', 'vin,1', 'vin,2']) {
      for (const rest of ['svm,p', 'svm,r', 'knn,p', 'knn,r', 'forêt,p', 'forêt,r']) {
        lines.push(`${key},${rest},${60.5 + lines.length},${Math.min(lines.length, 23) + 0.5}`);
      }
    }
    const stated = { judge: ['jeu'], item: ['méthode'], columns: ['valeur'] };
    const choices = choicesFor(lines.join('\n'), stated);
    expect(choices).toContainEqual({ ...stated, where: { mesure: 'p' } });
    expect(choices).toContainEqual({ ...stated, judge: ['jeu', 'graine'] });
  });

  it('where each judge has its items on lines in order', async () => {
    const orders = { Ana: 'xyz', Ben: 'yxz', Cem: 'zyx' };
    const lines = Object.entries(orders).flatMap(([judge, items]) =>
      [...items].map((item) => `${judge},${item}`),
    );
    const found = await read(['Hörer,Lied', ...lines].join('\n'));
    expect(scoresOf(found).join(' ')).toBe('1,2,3 2,1,3 3,2,1');
  });

  it('for a stated weight among small numbers', async () => {
    const text = 'judge,a,b,n,c\nAna,2,4,3,1\nBen,2,4,3,1\nCem,1,4,2,3\nDee,3,1,2,4';
    const { data, reading } = await read(text, { judge: ['judge'], weights: 'n' });
    expect([data.items.join(), data.weights.join()]).toEqual(['a,b,c', '3,3,2,2']);
    expect(JSON.stringify(reading.doubts.map(({ question }) => question))).not.toContain(
      'left out',
    );
  });

  it('for chosen columns that share a heading', async () => {
    const options = { item: ['Wein'], columns: ['column 2', 'column 3'] };
    const { data } = await read('Wein,Rang,Rang\nx,1,2\ny,2,1\nz,3,3', options);
    expect(data.judges).toEqual(['Rang (column 2)', 'Rang (column 3)']);
  });
});
