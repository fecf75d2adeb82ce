// A consensus in words.
import type { Client } from '../../client/index.js';
import { thetaText } from '../../text/findings.js';
import { counted, decimal } from '../figures.js';

export type Consensus = Awaited<ReturnType<Client['consensus']>>;
export type Agreement = NonNullable<Awaited<ReturnType<Client['agreement']>>>;
export type Concentration = NonNullable<Awaited<ReturnType<Client['concentration']>>>;

const MOST_NAMED = 10;

export function sentenceOf(
  { ordering, totalDistance, isUnique }: Consensus,
  { judges, isWeighted, items }: { judges: number; isWeighted: boolean; items: number },
  finding?: string,
  concentration?: Concentration | null,
): string {
  const theta = concentration && thetaText(concentration);
  const scope = ordering.length < items ? `the top ${decimal(ordering.length)} of ` : '';
  return [
    finding ? `${finding} ` : '',
    `The footrule consensus of ${counted(judges, isWeighted ? 'weighted judge' : 'judge')} on ${scope}${counted(items, 'item')}`,
    ordering.length > MOST_NAMED ? ' begins ' : ' is ',
    ordering.slice(0, MOST_NAMED).join(' > '),
    ` (total distance ${decimal(totalDistance, 6)}; `,
    isUnique ? 'the only optimum).' : 'one of several optima).',
    theta
      ? ` With its centre unknown, the Mallows model's theta is ${theta.value} (95% interval ${theta.interval}).`
      : '',
  ].join('');
}
