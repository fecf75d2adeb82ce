import { escaped } from '../text/escaped.js';
import type { Settled } from './judges.js';
import { counted, some } from './questions.js';
import type { Layout, Reading, ReadOptions } from './types.js';

const LAYOUTS: Record<Layout, string> = {
  'judges-in-columns': 'a column of numbers for each judge',
  'judges-in-rows': 'a row of numbers for each judge',
  'orderings-in-columns': 'an ordering in each column',
  'orderings-in-rows': 'an ordering in each row',
  long: 'a line for each judge and item',
};
const MOST_SKIPPED = 10;

function show(name: string): string {
  const short = name.length > 40 ? `${name.slice(0, 40)}…` : name;
  return name.includes(',') ? `"${short}"` : short;
}

const listed = (label: string, names: readonly string[]): string =>
  `${label} (${names.length}): ${some(names, 10, show)}`;

const few = (names: readonly string[], noun: string): string =>
  `${counted(names.length, noun)} (${names.slice(0, 3).map(show).join(', ')}${names.length > 3 ? ', …' : ''})`;

const RULES = { TIED_LAST: 'tied last', NEXT_RANK: 'at the next rank', DROP_ITEMS: 'dropped' };

/** What comes of a change of the options. */
export function describeChoice({ data, kept }: Settled, change: ReadOptions): string {
  const { items, judges, scores } = data;
  const { part, sheet, na, repeats, missing, weights, highestFirst } = change;
  const best = items.reduce((i, _, k) => (scores[k] < scores[i] || isNaN(scores[i]) ? k : i), 0);
  const whose = typeof highestFirst === 'object' ? ` for ${some(highestFirst, 3, show)}` : '';
  const direction = `${highestFirst ? 'highest' : 'lowest'} is best${whose}, so ${show(judges[0])} puts ${show(items[best])} first`;
  const facts = [
    show(part ?? sheet ?? ''),
    'highestFirst' in change && direction,
    missing && `missing items ${RULES[missing]}${kept < items.length ? ` (${kept} remain)` : ''}`,
    na?.length && `${some(na, 6, show)} as missing`,
    repeats && 'only first mentions',
    typeof weights === 'string' && `weighted by ${show(weights)}`,
  ].filter(Boolean);
  const outcome = `${few(judges, 'judge')} of ${few(items, 'item')}`;
  return escaped(facts.length > 0 ? `${facts.join(', ')}: ${outcome}` : outcome);
}

/** The lines that every result has. */
export function describeReading(reading: Reading): string[] {
  const { formats, specification, judges, items, skipped, notes } = reading;
  const { layout, header } = specification;
  const form = [
    [...new Set(formats)].join(' and '),
    layout && LAYOUTS[layout],
    header === false && 'no header',
    typeof header === 'number' && `header on line ${header}`,
  ];
  return [
    `Read as: ${form.filter(Boolean).join('; ')}`,
    listed('Judges', judges),
    listed('Items', items),
    ...notes,
    ...skipped.slice(0, MOST_SKIPPED).map(({ where, what }) => `Skipped ${where}: ${what}`),
    ...(skipped.length > MOST_SKIPPED ? [`Skipped ${skipped.length - MOST_SKIPPED} more.`] : []),
  ].map(escaped);
}
