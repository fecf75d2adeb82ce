import { expect, it } from 'vitest';
import { readLists } from '../../src/web/footrule/lists.js';

const read = (first, second = '', options = {}) =>
  readLists({ first, second, reading: 'AUTO', header: 'AUTO', ...options });

it.each([
  ['1.5,4\n2,6\n3,5'],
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
  ['Before\n1.5\n\n2\n3e0', '4, 6, 5'],
])('reads %j as scores', (first, second) => {
  expect(read(first, second)).toMatchObject({ reading: 'SCORES', x: [1.5, 2, 3], y: [4, 6, 5] });
});

it.each([
  ['New York\nOslo\nLima', 'Lima, New York, Oslo'],
  ['Ann\tBob\nNew York\tLima\nOslo\tNew York\nLima\tOslo'],
  ['New York;Oslo;Lima\nLima;New York;Oslo'],
])('reads %j as orderings', (first, second) => {
  expect(read(first, second)).toMatchObject({
    reading: 'ORDERINGS',
    x: ['New York', 'Oslo', 'Lima'],
    y: ['Lima', 'New York', 'Oslo'],
  });
});

it('finds the header above a mistyped item, so that the error can name that item', () => {
  expect(read('Ann,Bob\nOslo,Lima\nLima,Bern\nBerm,Oslo').x).toEqual(['Oslo', 'Lima', 'Berm']);
});

it('does as it is told about numbers that are names or headers', () => {
  expect(read('2025,2026\n1,2\n2,1', '', { header: 'YES', reading: 'ORDERINGS' })).toEqual({
    reading: 'ORDERINGS',
    header: ['2025', '2026'],
    x: ['1', '2'],
    y: ['2', '1'],
  });
});

it.each([
  ['1 2\n3 4', '', 'two rows or two columns'],
  ['1,234\t2\n5\t6\n7\t8', '', '“1,234” on line 1 could be 1234 or 1.234'],
  ['1,5;2\n1.234;6\n7;8', '', 'Use one decimal mark'],
  ['1,5\n2,5\n3,5', '1 2 3', 'a comma could be a decimal mark'],
  ['1,5 2,5 3,5', '1 2 3', 'separates numbers in two ways'],
  ['1,5 2,5\n3,5 4,5\n5,5 6,5', '', 'unclear which two'],
  ['1,2,3\n4,5,6\n7,8,9', '', 'Line 1 has 3 cells'],
  ['1,2\n\n3,NA\n5,6', '', '“NA” on line 3 is not a number'],
  ['NA,2\n3,4\n5,6', '', 'could be a header or an item'],
  ['1,2\n3,\n5,6', '', 'Line 2 has an empty cell'],
  ['A,1,2\nB,2,1\nTotal,3,3', '', '“Total” on line 3 could be an item or a summary'],
  ['1 2 3', '', 'That is one list'],
  ['"a,b\nc,d\ne,f', '', 'quotation mark'],
  [' ', '1 2', 'The first box is empty'],
])('says why %j is unclear', (first, second, reason) => {
  expect(() => read(first, second)).toThrow(reason);
});
