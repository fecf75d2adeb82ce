// Builds the table of scores where each judge names its items, by matching the names.
import { quote } from '../../errors.js';
import { requireWithinLimit } from '../formats/limits.js';
import type { Scored } from '../listed.js';
import { groupsBy, keyOf, type Names } from '../names.js';
import { Unclear } from '../questions.js';
import type { ReadOptions } from '../types.js';
import { NO_VOTE } from '../words.js';

type Visit = (judge: number, name: string, score: number, row: number, column: number) => void;
/** Goes through every mention of an item by a judge, which stands at some row and column. */
export type Mentions = (visit: Visit) => void;
type Where = (row: number, column: number) => string;

/**
 * A repeated name may stand for "no answer". That is not suggested if more names than this repeat.
 */
const MAX_REPEATED_MARKS = 3;

/** The sets of names that could mean "missing", given those that a judge has twice. */
function possibleMarks(spellings: Names, repeated: Names): Names[] {
  const known = spellings.filter((name) => NO_VOTE.test(name));
  if (known.length > 0) return [known];
  return repeated.length > MAX_REPEATED_MARKS ? [] : [repeated, ...repeated.map((name) => [name])];
}

/**
 * Matches the judges' items. Spellings of a name become one item, unless a judge uses two of them.
 */
export function gather(
  judges: Names,
  mentions: Mentions,
  where: Where,
  options: ReadOptions,
): Scored {
  const indices = new Map<string, number>();
  mentions((_, name) => {
    if (indices.has(name)) return;
    indices.set(name, indices.size);
    requireWithinLimit('names', indices.size, options);
  });
  const spellings = [...indices.keys()];
  const width = spellings.length;
  requireWithinLimit('cells', judges.length * width, options);

  const bySpelling = new Float64Array(judges.length * width).fill(NaN);
  const judgeWhoRepeats = new Map<string, number>();
  mentions((judge, name, score) => {
    const at = judge * width + indices.get(name)!;
    if (Number.isNaN(bySpelling[at])) bySpelling[at] = score;
    else if (!judgeWhoRepeats.has(name)) judgeWhoRepeats.set(name, judge);
  });

  function firstTwoAddresses(judge: number, names: Names): string[] {
    const found: string[] = [];
    mentions((own, name, _, row, column) => {
      if (own === judge && found.length < 2 && names.includes(name)) found.push(where(row, column));
    });
    return found;
  }

  if (judgeWhoRepeats.size > 0 && !options.repeats) {
    const [[name, judge]] = judgeWhoRepeats;
    const addresses = firstTwoAddresses(judge, [name]).join(' and on ');
    const asMissing = possibleMarks(spellings, [...judgeWhoRepeats.keys()]).map((marks) => ({
      na: [...(options.na ?? []), ...marks],
    }));
    const fault = `${quote(judges[judge])} ranks ${quote(name)} twice: on ${addresses}.`;
    throw new Unclear(fault, [{ repeats: 'first' }, ...asMissing]);
  }

  const usedBy = (judge: number, group: number[]): number[] =>
    group.filter((spelling) => !Number.isNaN(bySpelling[judge * width + spelling]));
  const areDifferentItems = (group: number[]): boolean =>
    group.length > 1 && judges.some((_, judge) => usedBy(judge, group).length > 1);
  const spellingGroups = [...groupsBy(spellings.keys(), (at) => keyOf(spellings[at])).values()]
    .flatMap((group) => (areDifferentItems(group) ? group.map((at) => [at]) : [group]))
    .sort((a, b) => a[0] - b[0]);

  function mergeSpellings(): Float64Array {
    const merged = new Float64Array(judges.length * spellingGroups.length).fill(NaN);
    for (const [item, group] of spellingGroups.entries()) {
      for (const spelling of group) {
        for (let judge = 0; judge < judges.length; judge++) {
          const score = bySpelling[judge * width + spelling];
          if (!Number.isNaN(score)) merged[judge * spellingGroups.length + item] = score;
        }
      }
    }
    return merged;
  }

  const spellingsOf = (item: number): Names => spellingGroups[item].map((at) => spellings[at]);
  return {
    judges,
    items: spellingGroups.map(([first]) => spellings[first]),
    scores: spellingGroups.length === width ? bySpelling : mergeSpellings(),
    whereIs: (judge, item) => firstTwoAddresses(judge, spellingsOf(item))[0],
  };
}
