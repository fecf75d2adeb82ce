// Phrases that several sections of the report share.
import { fourDigits, roundToDigits } from '../figures.js';
import type { Judges, PanelSummary, ReportStyle } from './input.js';

/** Rounds a result of a simulation, whose further digits would mostly depend on the seed. */
export function roundSimulated(value: number): number {
  return roundToDigits(value, 3);
}

/** Names an interval by its confidence level, such as "95% interval" for 0.95. */
export function intervalName(level: number): string {
  return `${fourDigits(100 * level)}% interval`;
}

/** Whether any judge counts more or less than once. */
export function isWeighted({ weights }: Judges): boolean {
  return weights.some((weight) => weight !== 1);
}

/** Whether each judge saw only some of the items. Such a study is called a design. */
export function isDesign({ chanceW }: PanelSummary): boolean {
  return chanceW !== undefined;
}

/** Such as "1 judge" or "3 judges". */
export function formatCount(count: number, noun: string, style: ReportStyle): string {
  return `${style.formatNumber(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** What the two parameters of a Mallows model mean. */
export const MEANING_OF_THETA = [
  'Theta says how closely the judges keep to one ordering: 0 is chance, and more is closer.',
  'Alpha is theta times the number of items, so it compares studies of different sizes.',
];

/** Extends a notice that a part was left out, by naming the flags that would add the part. */
export function withFlags(notice: string, pronoun: 'it' | 'them', style: ReportStyle): string {
  const flags = style.flagsForSlowParts;
  return flags === undefined ? notice : `${notice} Add ${flags} for ${pronoun}.`;
}
