// What the reader leaves open, with each choice as flags to paste.
import type { Choice, Doubt, ReadOptions } from '../reading/types.js';
import { flagsFor } from '../text/flags.js';

const MOST_CHOICES = 12;

/** With `--each`, that flag stands for the part. */
export function flagsWith(each: boolean, options: keyof ReadOptions | ReadOptions): string {
  if (!each) return flagsFor(options);
  if (typeof options === 'string') return options === 'part' ? '--each' : flagsFor(options);
  return `${flagsFor({ ...options, part: undefined })}${'part' in options ? ' --each' : ''}`.trim();
}

export function choiceLines(choices: readonly Choice[], each: boolean): string[] {
  const more = choices.length - MOST_CHOICES;
  const lines = choices
    .slice(0, MOST_CHOICES)
    .flatMap(({ description, options }) => [
      `  ${flagsWith(each, options) || '(no flag)'}`,
      `      ${description}`,
    ]);
  return more > 0 ? [...lines, `  and ${more} more`] : lines;
}

/** Each question once, though several parts raise it. */
export function warningsOf(doubts: readonly Doubt[], each: boolean): string[] {
  return doubts
    .filter(({ question }, at) => doubts.findIndex((doubt) => doubt.question === question) === at)
    .flatMap(({ question, choices }) => [`warning: ${question}`, ...choiceLines(choices, each)]);
}
