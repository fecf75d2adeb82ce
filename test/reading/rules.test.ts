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
  ['clear-keys', 'hasClearKeys'],
  ['place-headings', 'hasPlaceHeadings'],
  ['place-column', 'hasPlaceColumn'],
  ['role-headings', 'followsHeadings'],
  ['one-set', 'isUndivided'],
  ['every-pair', 'isFullyCrossed'],
  ['named-keys', 'namedKeyCount'],
  ['more-rankings', 'rankedQuarters'],
  ['strict', 'isStrict'],
  ['more-columns', 'rankedColumnCount'],
  ['custom', 'isCustomary'],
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
  ['custom', 'Vin,A,B,C\nx,9.5,7,8.1\ny,6,5.5,7.7\nz,8,9,6.2', 'judges-in-columns'],
])('reports that the rule %s decided %j', (name, content, layout) => {
  const { rule, reading } = inspect([{ name: 'table', content }], 'any', {});
  expect([rule?.name, reading?.specification.layout]).toEqual([name, layout]);
});
