// The rules that choose between two readings of a table. The first that tells them apart decides.
import type { Evidence } from './evidence.js';

/** Why a reading was taken. */
export interface Reason {
  readonly name: string;
  readonly reason: string;
}

/** A rule prefers the reading with the higher measure, and true to false. */
export interface Rule extends Reason {
  readonly measure: (evidence: Evidence) => number | boolean;
}

/** The last rule. It is too weak to settle anything, so its choice comes with a doubt. */
export const CUSTOM: Rule = {
  name: 'convention',
  reason: 'Nothing in the cells decides, and tables of this shape are usually meant this way.',
  measure: ({ isCustomary }) => isCustomary,
};

/** The rules, from the strongest to the weakest. */
export const RULES: readonly Rule[] = [
  {
    name: 'plausible',
    reason: 'The other readings are far-fetched, and are taken only if you ask for them.',
    measure: ({ isPlausible }) => isPlausible,
  },
  {
    name: 'names-in-pairs',
    reason: 'Two columns of repeating names tell the lines apart, which fits only a long table.',
    measure: ({ isPlainlyLong }) => isPlainlyLong,
  },
  {
    name: 'rankings',
    reason: 'Read this way, the lists are rankings, which seldom happens by chance.',
    measure: ({ grade }) => grade,
  },
  {
    name: 'no-name-twice',
    reason: 'Read this way, fewer orderings have a name twice.',
    measure: ({ repeatFreeShare }) => repeatFreeShare,
  },
  {
    name: 'place-headings',
    reason: 'Headings such as "1st" stand over the items that got that place.',
    measure: ({ hasPlaceHeadings }) => hasPlaceHeadings,
  },
  {
    name: 'place-column',
    reason: 'A column of ranks beside columns of names gives the place of each line.',
    measure: ({ hasPlaceColumn }) => hasPlaceColumn,
  },
  {
    name: 'role-headings',
    reason: 'A heading such as "Judge" or "Wine" says what its column names.',
    measure: ({ followsHeadings }) => followsHeadings,
  },
  {
    name: 'one-set',
    reason: 'One set of rankings is a simpler explanation than several parts.',
    measure: ({ isUndivided }) => isUndivided,
  },
  {
    name: 'every-pair',
    reason: 'Every judge has a line for every item, which unrelated columns seldom give.',
    measure: ({ isFullyCrossed }) => isFullyCrossed,
  },
  {
    name: 'named-keys',
    reason: 'Judges and items are more often known by names than by bare numbers.',
    measure: ({ namedKeyCount }) => namedKeyCount,
  },
  {
    name: 'more-rankings',
    reason: 'With this column as the judge, clearly more of the lists are rankings.',
    measure: ({ rankedQuarters }) => rankedQuarters,
  },
  {
    name: 'strict',
    reason: 'Complete rankings without ties arise by chance less often than others do.',
    measure: ({ isStrict }) => isStrict,
  },
  {
    name: 'more-columns',
    reason: 'This reading explains more of the columns as rankings.',
    measure: ({ rankedColumnCount }) => rankedColumnCount,
  },
  CUSTOM,
];

/** The reasons for a reading that no rule had to choose. */
export const UNCONTESTED = {
  stated: { name: 'stated', reason: 'The roles were stated.' },
  format: { name: 'format', reason: 'The format fixes what each column is.' },
  only: { name: 'only-reading', reason: 'No other reading fits the table and the options.' },
} satisfies Record<string, Reason>;

/** The first rule that tells two readings apart, if any does. */
export function decidingRule(a: Evidence, b: Evidence): Rule | undefined {
  return RULES.find(({ measure }) => measure(a) !== measure(b));
}

/** For sorting: it is negative if the first reading is the better one. */
export function compareEvidence(a: Evidence, b: Evidence): number {
  const rule = decidingRule(a, b);
  return rule ? Number(rule.measure(b)) - Number(rule.measure(a)) : 0;
}
