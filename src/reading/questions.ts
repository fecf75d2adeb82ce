// What the reader cannot settle, as data. Each surface names the options in its own way.
import { DisarrayError, quote, type ErrorCode } from '../errors.js';
import { flagsFor } from '../text/flags.js';
import { withoutSharedStart } from './shorten.js';
import type { ReadOptions } from './types.js';

type Option = keyof ReadOptions;

/** A question with this many choices, of two lines each, fits in about ten lines. */
export const MAX_CHOICES = 4;

/** Names an option, or some options with their values: as flags, as code or as controls. */
export type Say = (options: Option | ReadOptions) => string;

/** One or more sentences. Those that mention an option are a function of how to name it. */
export type Phrase = string | ((say: Say) => string);

/** A phrase as text. */
export function worded(phrase: Phrase, say: Say): string {
  return typeof phrase === 'string' ? phrase : phrase(say);
}

/** Something that is open, with the changes of the options that could settle it. */
export interface Question {
  readonly phrase: Phrase;
  /** The likeliest come first. A change becomes a choice only if it is found to lead on. */
  readonly changes: readonly ReadOptions[];
  /** Whether it is raised even if the only choice is to confirm what was assumed. */
  readonly isAlwaysRaised?: boolean;
  /** A sentence that announces this question while an earlier one is asked. */
  readonly announcement?: string;
}

/** A question without whose answer there is no result. */
export class Unclear extends DisarrayError implements Question {
  constructor(
    readonly phrase: Phrase,
    readonly changes: readonly ReadOptions[] = [],
    code: ErrorCode = 'BAD_USER_INPUT',
  ) {
    super(code, worded(phrase, flagsFor));
  }
}

/** Any of the project's errors as a question. Other errors are bugs, and are thrown again. */
export function unclearOf(error: unknown): Unclear {
  if (!(error instanceof DisarrayError)) throw error;
  return error instanceof Unclear ? error : new Unclear(error.message, [], error.code);
}

/** The error for an option's value. Its last choice is to leave the option out. */
export function wrongOption(name: Option, fault: string, instead: ReadOptions[] = []): Unclear {
  return new Unclear((say) => `${say(name)} ${fault}.`, [...instead, { [name]: undefined }]);
}

/** The error for an option that has no meaning for this input. */
export function inapplicable(name: Option, reason: string): Unclear {
  return wrongOption(name, `does not apply, since ${reason}`);
}

/** Such as "1 judge" or "3 judges". */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** The first few of some names, and how many more there are. */
export function some(names: readonly string[], most = 6, show = quote): string {
  const shown = withoutSharedStart(names.slice(0, most)).map((name) => show(name));
  const rest = names.length > most ? ` and ${names.length - most} more` : '';
  return shown.join(', ') + rest;
}
