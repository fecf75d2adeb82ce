// A consensus in words, and as a table for a spreadsheet.
import type { Client } from '../../client/index.js';
import { csvOf } from '../../text/csv.js';
import { decimal } from '../judges/wording.js';

export type Consensus = Awaited<ReturnType<Client['consensus']>>;
export type Intervals = Awaited<ReturnType<Client['placeIntervals']>>['placeIntervals'];
export type Fit = NonNullable<Awaited<ReturnType<Client['fitMallows']>>>;

const MOST_NAMED = 10;

export const significant = (value: number): string =>
  value.toLocaleString('en', { maximumSignificantDigits: 4 }).replace('-', '−');

const counted = (count: number, noun: string): string =>
  `${decimal(count)} ${noun}${count === 1 ? '' : 's'}`;

export function sentenceOf(
  { ordering, totalDistance, isUnique }: Consensus,
  { judges, isWeighted, items }: { judges: number; isWeighted: boolean; items: number },
  fit?: Fit | null,
): string {
  const scope = ordering.length < items ? `the top ${decimal(ordering.length)} of ` : '';
  return [
    `The footrule consensus of ${counted(judges, isWeighted ? 'weighted judge' : 'judge')} on ${scope}${counted(items, 'item')}`,
    ordering.length > MOST_NAMED ? ' begins ' : ' is ',
    ordering.slice(0, MOST_NAMED).join(' > '),
    ` (total distance ${decimal(totalDistance, 6)}; `,
    isUnique ? 'the only optimum).' : 'one of several optima).',
    fit
      ? ` The Mallows model has theta = ${significant(fit.model.theta)} (95% interval ${significant(fit.interval.low)} to ${significant(fit.interval.high)}, with the centre taken as known).`
      : '',
  ].join('');
}

export function csvOfConsensus({ ordering }: Consensus, intervals?: Intervals): string {
  return csvOf([
    ['place', 'item', ...(intervals ? ['low', 'high'] : [])],
    ...ordering.map((item, i) => [
      i + 1,
      item,
      ...(intervals ? [intervals[i].low, intervals[i].high] : []),
    ]),
  ]);
}
