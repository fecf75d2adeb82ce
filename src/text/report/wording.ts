// Phrases that several sections of the report share.
import { fourDigits, roundToDigits } from '../figures.js';
import type { Judges, ReportStyle } from './input.js';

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

/** Extends a notice that a part was left out, by naming the flags that would add the part. */
export function withFlags(notice: string, pronoun: 'it' | 'them', style: ReportStyle): string {
  const flags = style.flagsForSlowParts;
  return flags === undefined ? notice : `${notice} Add ${flags} for ${pronoun}.`;
}
