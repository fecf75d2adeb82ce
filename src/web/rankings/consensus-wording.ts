// A consensus in words.
import type { Client } from '../../client/index.js';
import { counted, decimal, significant } from '../figures.js';

export type Consensus = Awaited<ReturnType<Client['consensus']>>;
export type Fit = NonNullable<Awaited<ReturnType<Client['fitMallows']>>>;

const MOST_NAMED = 10;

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
