// Prints doubts, which are warnings that the parser had to guess how a file is meant. Each comes
// with choices that would settle it, shown as flags that the user can paste.
import type { Choice, Doubt, ReadOptions } from '../reading/types.js';
import { flagsFor } from '../text/flags.js';

/** Each choice takes two lines, so this many fill a terminal's screen. */
const MAX_CHOICES = 12;

/** Some of the parser's options as flags. If `each` is set, `--each` replaces `--part`. */
export function flagsWith(each: boolean, options: keyof ReadOptions | ReadOptions): string {
  if (!each) return flagsFor(options);
  if (typeof options === 'string') return options === 'part' ? '--each' : flagsFor(options);
  const others = flagsFor({ ...options, part: undefined });
  return 'part' in options ? `${others} --each`.trim() : others;
}

/** For each choice, a line with its flags and a line that describes their effect. */
export function choiceLines(choices: readonly Choice[], each: boolean): string[] {
  const lines: string[] = [];
  for (const { description, options } of choices.slice(0, MAX_CHOICES)) {
    lines.push(`  ${flagsWith(each, options) || '(no flag)'}`, `      ${description}`);
  }
  if (choices.length > MAX_CHOICES) lines.push(`  and ${choices.length - MAX_CHOICES} more`);
  return lines;
}

/** A warning for each doubt. A question that several parts raise is shown once. */
export function warningLines(doubts: readonly Doubt[], each: boolean): string[] {
  const lines: string[] = [];
  const shown = new Set<string>();
  for (const { question, choices } of doubts) {
    if (shown.has(question)) continue;
    shown.add(question);
    lines.push(`warning: ${question}`, ...choiceLines(choices, each));
  }
  return lines;
}
