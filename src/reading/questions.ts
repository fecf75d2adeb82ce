// What the reader cannot settle, as data. Each surface names the options in its own way.
import { DisarrayError, quote, type ErrorCode } from '../errors.js';
import { flagsFor } from '../text/flags.js';
import type { ReadOptions } from './types.js';

type Option = keyof ReadOptions;
/** Names an option, or some options with their values. */
export type Say = (options: Option | ReadOptions) => string;
export type Phrase = string | ((say: Say) => string);

export const worded = (phrase: Phrase, say: Say): string =>
  typeof phrase === 'string' ? phrase : phrase(say);

/** Each change of the options is offered only if it is then found to lead somewhere. */
export interface Question {
  readonly phrase: Phrase;
  readonly changes: readonly ReadOptions[];
}

export class Unclear extends DisarrayError implements Question {
  constructor(
    readonly phrase: Phrase,
    readonly changes: readonly ReadOptions[] = [],
    code: ErrorCode = 'BAD_USER_INPUT',
  ) {
    super(code, worded(phrase, flagsFor));
  }
}

export function unclearOf(error: unknown): Unclear {
  if (!(error instanceof DisarrayError)) throw error;
  return error instanceof Unclear ? error : new Unclear(error.message, [], error.code);
}

export const wrongOption = (name: Option, fault: string, instead: ReadOptions[] = []): Unclear =>
  new Unclear((say) => `${say(name)} ${fault}.`, [...instead, { [name]: undefined }]);

export const inapplicable = (name: Option, reason: string): Unclear =>
  wrongOption(name, `does not apply, since ${reason}`);

export const counted = (count: number, noun: string): string =>
  `${count} ${noun}${count === 1 ? '' : 's'}`;

/** The first few of a list, and how many more there are. */
export function some(names: readonly string[], most = 6, show = quote): string {
  const shown = names.slice(0, most).map((name) => show(name));
  return shown.join(', ') + (names.length > most ? ` and ${names.length - most} more` : '');
}
