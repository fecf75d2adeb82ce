import { quote } from '../../errors.js';
import { requireFew } from '../formats/limits.js';
import { groupsBy, keyOf, type Names } from '../names.js';
import { Unclear } from '../questions.js';
import type { ReadOptions } from '../types.js';
import { NO_VOTE } from '../words.js';
import type { Scored } from './plan.js';

type Visit = (j: number, name: string, score: number, row: number, column: number) => void;
/** Goes through every mention of an item by a judge, which stands at some row and column. */
export type Mentions = (visit: Visit) => void;
type Where = (row: number, column: number) => string;

/** Matches the judges' items by name. Spellings of one name are one item, unless a judge has two of them. */
export function gather(judges: Names, mentions: Mentions, where: Where, told: ReadOptions): Scored {
  const indices = new Map<string, number>();
  const add = (name: string): number => indices.set(name, indices.size).size;
  mentions((_, name) => indices.has(name) || requireFew('names', add(name), told));
  const [spellings, n, repeated] = [[...indices.keys()], indices.size, new Map<string, number>()];
  requireFew('cells', judges.length * n, told);
  const all = new Float64Array(judges.length * n).fill(NaN);
  mentions((judge, name, score) => {
    const at = judge * n + indices.get(name)!;
    if (isNaN(all[at])) all[at] = score;
    else if (!repeated.has(name)) repeated.set(name, judge);
  });
  function placesOf(judge: number, some: number[]): string[] {
    const [found, names] = [[] as string[], some.map((i) => spellings[i])];
    mentions((j, name, _, row, column) => {
      if (j === judge && !found[1] && names.includes(name)) found.push(where(row, column));
    });
    return found;
  }
  for (const [name, judge] of told.repeats ? [] : repeated) {
    const [names, { na = [] }] = [[...repeated.keys()], told];
    const known = spellings.filter((one) => NO_VOTE.test(one));
    const marks = known[0] ? [known] : names[3] ? [] : [names, ...names.map((one) => [one])];
    const fault = `${quote(judges[judge])} ranks ${quote(name)} twice: on ${placesOf(judge, [indices.get(name)!]).join(' and on ')}.`;
    const changes = marks.map((more) => ({ na: [...na, ...more] }));
    throw new Unclear(fault, [{ repeats: 'first' }, ...changes]);
  }

  const given = (own: number[], j: number): number[] => own.filter((i) => !isNaN(all[j * n + i]));
  const areApart = (own: number[]): boolean => 1 in own && judges.some((_, j) => given(own, j)[1]);
  const groups = [...groupsBy(spellings.keys(), (i) => keyOf(spellings[i])).values()]
    .flatMap((family) => (areApart(family) ? family.map((i) => [i]) : [family]))
    .sort((a, b) => a[0] - b[0]);
  const scores = groups.length === n ? all : new Float64Array(judges.length * groups.length);
  for (let j = 0; j < judges.length && scores !== all; j++)
    groups.forEach((own, i) => (scores[j * groups.length + i] = all[j * n + given(own, j)[0]]));
  const items = groups.map(([first]) => spellings[first]);
  return { judges, items, scores, whereIs: (j, i) => placesOf(j, groups[i])[0] };
}
