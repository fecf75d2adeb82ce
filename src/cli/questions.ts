// Prints the parser's questions. A refusal is a question that must be answered, and a doubt is a
// warning that the parser had to guess. Each comes with choices, shown as flags that can be pasted.
import type { Choice, Doubt, ReadOptions } from '../reading/types.js';
import { escaped } from '../text/escaped.js';
import { flagsFor, quoteForShell } from '../text/flags.js';

/** How a command puts its questions. */
export interface Asking {
  /** Whether `--each` was given. The choices then repeat it, in place of `--part`. */
  readonly each: boolean;
  /** The last lines of every question, which say how to state the roles of the columns. */
  readonly ending: readonly string[];
}

/** Some of the parser's options as flags. If `each` is set, `--each` replaces `--part`. */
export function flagsWith(each: boolean, options: keyof ReadOptions | ReadOptions): string {
  if (!each) return flagsFor(options);
  if (typeof options === 'string') return options === 'part' ? '--each' : flagsFor(options);
  const others = flagsFor({ ...options, part: undefined });
  return 'part' in options ? `${others} --each`.trim() : others;
}

/**
 * How `compare` and `consensus` ask. They end with the `inspect` command that shows the same
 * files as they were just read.
 */
export function pointToInspect(
  files: readonly string[],
  options: ReadOptions,
  each: boolean,
  wanted: 'two' | 'any',
): Asking {
  const words = [
    'disarray inspect',
    ...files.map((file) => quoteForShell(escaped(file))),
    wanted === 'two' ? '--for compare' : '',
    flagsWith(each, options),
  ];
  const command = words.filter((word) => word !== '').join(' ');
  const ending = [`To see the columns and say what each is, run: ${command}`];
  return { each, ending };
}

function offersSeveralParts(choices: readonly Choice[]): boolean {
  return new Set(choices.flatMap(({ options }) => options.part ?? [])).size > 1;
}

/** For each choice, a line with its flags and a line that describes their effect. */
function choiceLines(choices: readonly Choice[], { each }: Asking): string[] {
  const lines: string[] = [];
  for (const { description, options } of choices) {
    lines.push(`  ${flagsWith(each, options) || '(no flag)'}`, `      ${description}`);
  }
  if (!each && offersSeveralParts(choices)) lines.push('  --each', '      every part in turn');
  return lines;
}

/** The lines of an error's message. */
export function refusalLines({ question, choices }: Doubt, asking: Asking): string[] {
  const firstLine = choices.length > 0 ? `${question} Choose with:` : question;
  return [firstLine, ...choiceLines(choices, asking), ...asking.ending];
}

/** A warning for the first doubt only, since its answer may settle those of the other parts. */
export function warningLines(doubts: readonly Doubt[], asking: Asking): string[] {
  if (doubts.length === 0) return [];
  const [{ question, choices }] = doubts;
  const hasOthers = doubts.some((doubt) => doubt.question !== question);
  const outlook = hasOthers ? ' Other parts raise questions too.' : '';
  return [`warning: ${question}${outlook}`, ...choiceLines(choices, asking), ...asking.ending];
}
