import { expect, it } from 'vitest';
import { inspect } from '../../src/reading/index.js';
import type { Evidence } from '../../src/reading/roles/evidence.js';
import { compareEvidence, decidingRule, RULES } from '../../src/reading/roles/rules.js';

/** Each rule with the evidence that it looks at, from the strongest to the weakest. */
const ORDER = [
  ['plausible', 'isPlausible'],
  ['names-in-pairs', 'isPlainlyLong'],
  ['rankings', 'grade'],
  ['no-name-twice', 'repeatFreeShare'],
  ['place-headings', 'hasPlaceHeadings'],
  ['place-column', 'hasPlaceColumn'],
  ['role-headings', 'followsHeadings'],
  ['one-set', 'isUndivided'],
  ['every-pair', 'isFullyCrossed'],
  ['named-keys', 'namedKeyCount'],
  ['more-rankings', 'rankedQuarters'],
  ['strict', 'isStrict'],
  ['more-columns', 'rankedColumnCount'],
  ['convention', 'isCustomary'],
];

const evidenceWith = (has: (at: number) => boolean) =>
  Object.fromEntries(ORDER.map(([, field], at) => [field, Number(has(at))])) as unknown as Evidence;

it('knows every rule', () => {
  expect(RULES.map(({ name }) => name)).toEqual(ORDER.map(([name]) => name));
});

it.each(ORDER)('lets the rule %s outweigh all later ones together', (name) => {
  const own = ORDER.findIndex(([other]) => other === name);
  const better = evidenceWith((at) => at === own);
  const worse = evidenceWith((at) => at > own);
  expect(decidingRule(better, worse)?.name).toBe(name);
  expect(compareEvidence(better, worse)).toBeLessThan(0);
  expect(compareEvidence(worse, better)).toBeGreaterThan(0);
});

it.each([
  ['rankings', 'Vin,A,B,C\nw,1,2,1\nx,2,1,3\ny,3,3,4\nz,4,4,2', 'judges-in-columns'],
  ['role-headings', 'Wine,A,B,C\nx,1,2,3\ny,2,3,1\nz,3,1,2', 'judges-in-columns'],
  ['place-headings', '1st,2nd,3rd\na,b,c\nb,c,a\nc,a,b', 'orderings-in-rows'],
  ['place-column', 'Rank,P,Q,R\n1,a,b,c\n2,b,c,a\n3,c,a,b', 'orderings-in-columns'],
  ['convention', 'Vin,A,B,C\nx,9.5,7,8.1\ny,6,5.5,7.7\nz,8,9,6.2', 'judges-in-columns'],
])('reports that the rule %s decided %j', (name, content, layout) => {
  const { rule, reading } = inspect([{ name: 'table', content }], 'any', {});
  expect([rule?.name, reading?.specification.layout]).toEqual([name, layout]);
});

it.each([
  ['plausible', 'Nr,Eins,Zwei,Drei\n1,a,b,c\n2,a,b,\n3,b,a,', {}, '1,2,3'],
  [
    'names-in-pairs',
    'Wine,Judge,Rank\na,1,2\nb,1,1\nc,1,3\nd,1,4\ne,1,5\nf,1,6\nc,2,3\nd,2,1\nf,2,2\nc,3,2\ne,3,1\na,4,2\nc,4,1\nd,4,3',
    {},
    '1,2,3,4',
  ],
  [
    'no-name-twice',
    'a,b,c\nb,a,c\na,c,c\na,b,c',
    { repeats: 'first' },
    'judge 1,judge 2,judge 3,judge 4',
  ],
  [
    'one-set',
    'Wer,Was,Wann,Zahl\n11,21,Ost,55\n11,23,Nord,52\n12,21,Ost,3\n12,23,Ost,2',
    { judge: ['Wer'] },
    '11,12',
  ],
  [
    'every-pair',
    'Wer,Was,Zahl\n11,Tee,32\n11,Eis,87\n12,Tee,3\n12,Eis,1\n13,Tee,1\n13,Eis,3',
    { item: ['Was'] },
    '11,12,13',
  ],
  ['more-rankings', 'Wer,Was,Zahl\nAna,Tee,3\nBen,Tee,3\nBen,Eis,1\nBen,Saft,2', {}, 'Ana,Ben'],
  [
    'named-keys',
    'Wer,Nr,Was,Zahl\nAna,11,Tee,1\nAna,12,Eis,2\nAna,13,Saft,3\nBen,11,Tee,2\nBen,12,Eis,1\nBen,13,Saft,3',
    { judge: ['Wer'], columns: ['Zahl'] },
    'Ana,Ben',
  ],
  ['more-columns', 'Wer,Time,Price\nAna,1,2\nBen,2,1', {}, 'Ana,Ben'],
  ['strict', 'Ana,Ben,Cem\na,b,c\nd,a,e\ne,d,a\nb,c,d\nc,e,b', {}, 'Ana,Ben,Cem'],
])('lets the rule %s find the judges of %j', (name, content, options, judges) => {
  const given = { missing: 'TIED_LAST', ...options } as const;
  const { rule, reading } = inspect([{ name: 'table', content }], 'any', given);
  expect([rule?.name, reading?.judges.join()]).toEqual([name, judges]);
});
