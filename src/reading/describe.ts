import { escaped } from '../text/escaped.js';
import type { Layout, Reading } from './types.js';
import { some } from './wording.js';

const LAYOUTS: Record<Layout, string> = {
  'judges-in-columns': 'a column of numbers for each judge',
  'judges-in-rows': 'a row of numbers for each judge',
  'orderings-in-columns': 'an ordering in each column',
  'orderings-in-rows': 'an ordering in each row',
  long: 'a line for each judge and item',
};
const MOST_SKIPPED = 10;

function listed(label: string, names: readonly string[]): string {
  const show = (name: string): string => {
    const short = name.length > 40 ? `${name.slice(0, 40)}…` : name;
    return name.includes(',') ? `"${short}"` : short;
  };
  return `${label} (${names.length}): ${some(names, show, 10)}`;
}

/** The lines with which every result begins. */
export function describeReading({
  formats,
  specification,
  judges,
  items,
  skipped,
  notes,
}: Reading): string[] {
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
