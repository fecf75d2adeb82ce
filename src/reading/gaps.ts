import { badInput, quote } from '../errors.js';
import type { MissingRule } from '../statistics/panels/data.js';
import type { Scored } from './layouts/plan.js';
import { counted, some, someNames } from './wording.js';

const SHOWN = 6;

/** What the rule does to the missing scores, if there are any. Without a rule they are an error. */
export function explainGaps(
  { items, judges, scores, whereIs }: Scored,
  weights: Float64Array,
  rule?: MissingRule,
): string[] {
  const first: number[] = [];
  const isDropped = new Uint8Array(items.length);
  let count = 0;
  for (let at = 0; at < scores.length; at++) {
    if (!Number.isNaN(scores[at])) continue;
    if (count++ < SHOWN) first.push(at);
    if (weights[Math.floor(at / items.length)] > 0) isDropped[at % items.length] = 1;
  }
  if (count === 0) return [];
  const missing = `${counted(count, 'rank')} ${count === 1 ? 'is' : 'are'} missing`;
  if (rule === 'TIED_LAST')
    return [`${missing}: what a judge leaves out is tied last (--missing tied-last).`];
  if (rule === 'NEXT_RANK')
    return [`${missing}: what a judge leaves out has the next rank (--missing next-rank).`];
  if (rule === 'DROP_ITEMS') {
    const dropped = items.filter((_, i) => isDropped[i]);
    return [
      `${missing}, which drops ${counted(dropped.length, 'item')} (--missing drop-items): ${someNames(dropped, 20) || 'none'}.`,
    ];
  }
  const gap = (at: number): string => {
    const [j, i] = [Math.floor(at / items.length), at % items.length];
    const where = whereIs?.(j, i);
    return `${quote(items[i])} by ${quote(judges[j])}${where ? ` (${where})` : ''}`;
  };
  throw badInput(
    `${missing}: ${some(first, gap)}${count > SHOWN ? ' and others' : ''}. Choose a rule with --missing tied-last, --missing next-rank or --missing drop-items.`,
  );
}
