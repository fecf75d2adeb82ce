import { describe, expect, it } from 'vitest';
import { readRankings } from '../../../src/index.js';
import { ranksOf } from '../../../src/statistics/panels/ranks.js';
import { read, scoresOf } from '../read.js';
import { open, shown } from './support.js';

describe('tables that were lined up by hand', () => {
  it.each([
    ['\t\tÅsa\tBo\nSmörgåstårta\t1\t2\nSill\t\t2\t1', '|Åsa|Bo / Smörgåstårta|1|2 / Sill|2|1'],
    ['Vin\t\tA\tB\nPinot Noir\t1\t2\nRosé\t\t2\t1', 'Vin|A|B / Pinot Noir|1|2 / Rosé|2|1'],
    ['Tempranillo\t1\t2\nCava\t\t2\t1\nFino\t\t3\t3', 'Tempranillo|1|2 / Cava|2|1 / Fino|3|3'],
    ['W\tA   B\nx\t1   2\ny\t2   1', 'W|A|B / x|1|2 / y|2|1'],
    ['# by\tus\nW\t\tA\nlong name\t1\ny\t\t2', 'W|A / long name|1 / y|2'],
    [
      '        Juez 1   Juez 2\nVino 1  Lugar 1  Lugar 2\nVino 2  Lugar 2  Lugar 1',
      '|Juez 1|Juez 2 / Vino 1|Lugar 1|Lugar 2 / Vino 2|Lugar 2|Lugar 1',
    ],
  ])('reads %j', async (text, cells) => {
    expect(await shown(text)).toBe(cells);
  });

  it.each([
    ['W\tA\tB\nlong name\t1\t2\ny\t\t1', 'W|A|B / long name|1|2 / y||1'],
    ['\tA\tB\tC\nlong name\t1\t2\ny\t\t1\t2', '|A|B|C / long name|1|2 / y||1|2'],
    ['x\t1\t\t2\ny\t1\t2\nz\t\t1\t2', 'x|1||2 / y|1|2 / z||1|2'],
    ['W  w\tA\nx  x\t1\ny  y\t2', 'W  w|A / x  x|1 / y  y|2'],
  ])('keeps the cells of %j, where each tab separates', async (text, cells) => {
    expect(await shown(text)).toBe(cells);
  });

  it('does not take the gaps of a tibble for its columns', async () => {
    const text =
      '  name       Judge_A Judge_B\n1 Pinot Noir       1       2\n2 Rioja            2       1';
    expect(await shown(text)).toBe('|name|Judge_A|Judge_B / 1|Pinot Noir|1|2 / 2|Rioja|2|1');
  });

  it('takes every tab as a separator when told to', async () => {
    const text = 'W\t\tA\nlong name\t1\ny\t\t2';
    expect(await shown(text, { separator: 'tab' })).toBe('W||A / long name|1 / y||2');
  });
});

describe('ties in typed lists', () => {
  it.each([
    ['a,b=c,d\nb,a,d', 'a|b = c|d / b|a|d'],
    ['{Köln, Bad Ems}; Ulm', '{Köln, Bad Ems}|Ulm'],
    ['{a, b}, {c, d, e}', 'a = b|c = d = e'],
    ['甲;乙=丙\n丙;{甲;乙}', '甲|乙 = 丙 / 丙|甲 = 乙'],
    ['Ann: a=b, c\nBob: {c, a}, b\nCy: b, a, c', 'Ann|a = b|c / Bob|c = a|b / Cy|b|a|c'],
  ])('reads %j', async (text, cells) => {
    expect(await shown(text)).toBe(cells);
  });

  it.each([
    'base,k=1,k=3',
    'base,mode=fast,mode=slow',
    'E=mc²,F=ma',
    'a,E=mc²,b',
    'base,kNN (k=n)',
    'a,E=mc²\nE=mc²,a',
    'a=b,1,2\na,2,1',
  ])('finds none in %j', async (text) => {
    expect(await shown(text)).toBe(text.replaceAll(',', '|').replaceAll('\n', ' / '));
  });

  it('gives tied items one place', async () => {
    const text = 'a, b=c, d\nb, a, {c, d}\nd, c, b, a';
    expect(scoresOf(await read(text, { layout: 'orderings-in-rows' }))).toEqual([
      [1, 2, 2, 3],
      [2, 1, 3, 3],
      [4, 3, 2, 1],
    ]);
  });

  it('says how to keep a name whole', async () => {
    expect((await open('a,E=mc²\nE,a')).notes![0]).toContain('quotation marks');
    expect(await shown('a,"E=mc²"\nE,a')).toBe('a|E=mc² / E|a');
  });

  it('splits a name at its equals sign only if another input has a part of it', async () => {
    const { data: tied } = await readRankings(['a, b=c, d', 'c, b, a, d']);
    expect(tied.items).toEqual([...'abcd']);
    expect([...ranksOf(tied).doubled]).toEqual([2, 5, 5, 8, 6, 4, 2, 8]);
    const { data: whole } = await readRankings(['E=mc², b, c', 'b, E=mc², c']);
    expect(whole.items).toEqual(['E=mc²', 'b', 'c']);
  });
});
