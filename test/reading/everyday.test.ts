import { describe, expect, it } from 'vitest';
import { workbook } from './formats/support.js';
import { read, scoresOf } from './read.js';

describe('survey exports', () => {
  it.each([
    [
      'places in words',
      'Timestamp,a,b,c\nt1,First,Second,Third\nt2,Second,First,Third\nt3,Third,First,Second',
    ],
    [
      'numbered choices',
      'Name,a,b,c\nX,1st choice,2nd choice,3rd choice\nY,2nd choice,1st choice,3rd choice\nZ,3rd choice,1st choice,2nd choice',
    ],
    [
      'Qualtrics',
      'StartDate,Status,Progress,Finished,ResponseId,a,b,c\nStart Date,Type,Progress,Finished,Response ID,Rank a,Rank b,Rank c\n"{""ImportId"":""startDate""}",s,p,f,r,x,y,z\nd,0,100,1,R_1,1,2,3\nd,0,100,1,R_2,2,1,3\nd,0,100,1,R_3,3,1,2',
    ],
    [
      'SurveyMonkey',
      'Respondent ID,Collector ID,IP Address,First Name,Rank these,,\n,,,,a,b,c\n81,4,,,1,2,3\n82,4,,,2,1,3\n83,4,,,3,1,2',
    ],
    [
      'Microsoft Forms',
      'ID,Start time,Email,Rank these\n1,t1,anonymous,a;b;c;\n2,t2,anonymous,b;a;c;\n3,t3,anonymous,b;c;a;',
    ],
    ['orderings in one column', 'voter,ranking\n1,a > b > c\n2,b > a > c\n3,b > c > a'],
    ['orderings without spaces', 'a>b>c\nb>a>c\nb>c>a'],
    ['coded demographics', 'Subject,Sex,Age,a,b,c\n1,1,34,1,2,3\n2,2,51,2,1,3\n3,1,29,3,1,2'],
    ['ticked boxes', 'Voter,Owns,a,b,c\nX,car;bike,1,2,3\nY,bike,2,1,3\nZ,car;bike;van,3,1,2'],
    ['a sum and a result', 'Judge,a,b,c\nX,1,2,3\nY,2,1,3\nMax,3,1,2\nRank sum,6,4,8\nRank,2,1,3'],
  ])('reads %s', async (_, text) => {
    const found = await read(text);
    expect(found.data.items).toEqual(['a', 'b', 'c']);
    expect(scoresOf(found)).toEqual([
      [1, 2, 3],
      [2, 1, 3],
      [3, 1, 2],
    ]);
    expect((await read(text, found.reading.specification)).data).toEqual(found.data);
  });

  it.each(['a > b = c\nb > a > c\na = b = c', 'a>b=c\nb>a>c\na=b=c'])(
    'reads the ties of %j',
    async (text) => {
      expect(scoresOf(await read(text))).toEqual([
        [1, 2, 2],
        [2, 1, 3],
        [1, 1, 1],
      ]);
    },
  );

  it.each([
    ['order,n\na>b>c,5\nb>a>c,3', {}],
    ['Number of voters,1st,2nd,3rd\n5,a,b,c\n3,b,a,c', {}],
    ['5: a > b > c\n3: b > a > c', { weights: '1' }],
  ])('counts the voters of %j', async (text, options) => {
    const { data } = await read(text, options);
    expect([data.items.join(), [...data.weights]]).toEqual(['a,b,c', [5, 3]]);
  });
});

it.each([
  ['Lot,A,B\n1,3,2\n2,1,1\n3,2,4\n4,4,3', 'A,B', '1,2,3,4'],
  ['Wine,Vintage,A,B,Total,Rank\nx,2015,3,2,5,2\ny,2018,1,1,2,1\nz,2016,2,3,5,2', 'A,B', 'x,y,z'],
  ['Wine,A,B,Mean,SD\nx,3,2,2.5,0.7\ny,1,1,1,0\nz,2,3,2.5,0.7', 'A,B', 'x,y,z'],
  ['Wine,A,B,Overall\nx,3,2,5\ny,1,1,2\nz,2,3,5', 'A,B', 'x,y,z'],
  ['Wine,A,B,Max\nx,3,2,3\ny,1,1,1\nz,2,3,2', 'A,B,Max', 'x,y,z'],
  ['Item,A,B,d,d2\nx,1,2,-1,1\ny,2,1,1,1\nz,3,3,0,0', 'A,B', 'x,y,z'],
  ['Wine,A,B\nx,13,12\ny,11,15\nz,18,14\nMean,14,13.7\nSD,3.6,1.5', 'A,B', 'x,y,z'],
  ['Wine,A,B\nx,13,12\ny,11,15\nz,18,14\nMin,11,12\nMax,18,15', 'A,B', 'x,y,z'],
  ['Name,A,B\nAl,1,2\nBo,2,1\nMin,3,4\nMax,4,3', 'A,B', 'Al,Bo,Min,Max'],
  ['Wine,Grapes,A,B\nx,"p, q",1,2\ny,"q, p",2,1\nz,"p, q",3,3', 'A,B', 'x,y,z'],
  ['Student,Teacher,Item\n7,8,x\n6,6,y\n9,7,z', 'Student,Teacher', 'x,y,z'],
  ['Voter,Pay,Status,Fun\nX,5,4,4\nY,3,3,5', 'X,Y', 'Pay,Status,Fun'],
  ['Name,Ranking\nX,a;b;c\nY,a;b;c', 'X,Y', 'a,b,c'],
  ['Voter,Pay,Fun,Time\nX,1,2,3\nY,2,1,3', 'X,Y', 'Pay,Fun,Time'],
  ['Firm,A,B\nShell,1,2\nBP,2,3\nTotal,3,1', 'A,B', 'Shell,BP,Total'],
  ['Voter,Pay,Time,Status\nX,1,2,3\nY,3,1,2\nZ,2,1,3', 'X,Y,Z', 'Pay,Time,Status'],
  ['Season,Team,Position\n2023,x,1\n2023,y,2\n2024,y,1\n2024,x,2', '2023,2024', 'x,y'],
  [['gene\nTP53\nMYC', 'MYC\nTP53'], 'first,second', 'TP53,MYC'],
])('finds the judges and items of %j', async (texts, judges, items) => {
  const { data } = await read(texts);
  expect([data.judges.join(), data.items.join()]).toEqual([judges, items]);
});

it.each([
  'Respondent,Gender,Region,Q1,Q2\n1,F,North,3,4\n2,M,North,2,2\n3,F,South,5,4',
  'id,Smokes,Drinks,Runs,Q1,Q2\n1,yes,no,no,3,4\n2,no,no,yes,2,2\n3,yes,yes,no,5,4',
])('compares the two questions of %j', async (text) => {
  expect(scoresOf(await read(text, {}, 'two'))).toEqual([
    [3, 2, 5],
    [4, 2, 4],
  ]);
});

it.each([
  ['Wine,Ann,Bob\n', /header.*nothing below/, { header: false }, 'Wine,Ann,Bob'],
  [
    ['Apollo 13\nRocky 2\nDistrict 9', 'District 9\nApollo 13\nRocky 2'],
    '--separator none',
    { separator: 'none' },
    'Apollo 13,Rocky 2,District 9',
  ],
  [
    'Voter,Income,a,b,c\n1,340,1,2,3\n2,510,3,2,1\n3,290,2,1,3',
    /but for "Income"/,
    { layout: 'judges-in-rows', columns: ['a', 'b', 'c'] },
    'a,b,c',
  ],
])('asks about %j, and takes the answer', async (texts, message, options, items) => {
  await expect(read(texts)).rejects.toThrow(message);
  expect((await read(texts, options)).data.items.join()).toBe(items);
});

it.each([[['Fruit\nfig\npear', 'Fruit\npear\nfig'], '"Fruit" begins every list']])(
  'points out the doubt in %j',
  async (texts, note) => {
    expect((await read(texts)).reading.notes.join()).toContain(note);
  },
);

it('says that a sheet has only a header', async () => {
  const sheet = await workbook({ Data: [['Wine', 'Ann', 'Bob']] });
  await expect(read([sheet])).rejects.toThrow('nothing below it');
});

it('keeps the names of a PrefLib file whose spaces do not break', async () => {
  const text = '# ALTERNATIVE NAME 1: a\n# ALTERNATIVE NAME 2: b\n3: 2,1';
  expect((await read(text.replaceAll(' ', '\u00a0'))).data.items).toEqual(['a', 'b']);
});

it('holds sparse text to the limit on cells that the setting gives', async () => {
  const text = Array.from({ length: 100 }, (_, k) => `a,b,c${k}`).join('\n');
  const options = { layout: 'orderings-in-rows', missing: 'TIED_LAST' } as const;
  expect((await read(text, options)).data.items).toHaveLength(102);
  await expect(read(text, { ...options, fileMegabytes: 0.01 })).rejects.toThrow(
    /10,200 cells.*--file-megabytes/,
  );
});
