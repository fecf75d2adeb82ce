// Expected failures, and the checks of arguments that throw them.
//
// An error is kept as data, a `Problem`, until it is shown. Each surface (the API, the command
// line, the explorer or the library) then writes its own message from that data. For example, the
// command line says `--row-step` for the argument `rowStep`, and gives advice that names its own
// commands.
//
// The next line brings the type `ErrorOptions` to programs that compile for a target before ES2022.
/// <reference lib="es2022.error" preserve="true" />
import type { Choice } from './reading/types.js';
import { withAdvice, type AdviceName, type Surface } from './text/advice.js';
import { escaped } from './text/escaped.js';

/** What kind of failure a `DisarrayError` is. The API gives the same codes. */
export type ErrorCode =
  | 'BAD_USER_INPUT'
  | 'EMPTY_SET'
  | 'LIMIT_EXCEEDED'
  | 'TIMEOUT'
  | 'BUSY'
  | 'UNAUTHENTICATED'
  | 'STORAGE_ERROR'
  | 'CHECK_FAILED';

/**
 * An expected failure. Its message is written for the user, and is safe to show.
 *
 * @example
 * ```js
 * import { countPermutations, DisarrayError } from 'disarray';
 *
 * try {
 *   countPermutations(-1, 0);
 * } catch (error) {
 *   console.log(error instanceof DisarrayError, error.code); // true BAD_USER_INPUT
 * }
 * ```
 */
export class DisarrayError extends Error {
  override readonly name = 'DisarrayError';
  /**
   * Is set when `readRankings` finds a file ambiguous. Each choice has the options to retry with.
   */
  declare readonly choices?: readonly Choice[];
  /** Is set on the errors of `readRankings`. It is the message without its list of choices. */
  declare readonly question?: string;

  /**
   * @param code - The kind of failure, for programs to act on.
   * @param message - What went wrong, for the user.
   * @param options - The error that caused this one, if there is one.
   * @throws Nothing: the arguments are not checked.
   */
  constructor(
    readonly code: ErrorCode,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

/** A piece of a message: plain text, or the name of an argument as the API spells it. */
export type MessagePart = string | { readonly argument: string };

/** An expected failure as plain data, which can also be sent from one thread to another. */
export interface Problem {
  readonly code: ErrorCode;
  /** What went wrong, in whole sentences. */
  readonly fact: readonly MessagePart[];
  /** What the user can do about it. */
  readonly advice?: readonly AdviceName[];
}

/** How a surface spells the name of an argument. */
export type Spelling = (argument: string) => string;

/** Each error's `Problem`. A property on the error would become part of its public type. */
const problems = new WeakMap<DisarrayError, Problem>();

/** The error to throw for a problem. Its `message` is worded for a user of the library. */
export function errorFor(problem: Problem): DisarrayError {
  const error = new DisarrayError(problem.code, formatProblem(problem, 'library'));
  problems.set(error, problem);
  return error;
}

/** The data behind an error. An error that was made from a plain message has only that text. */
export function problemOf(error: DisarrayError): Problem {
  return problems.get(error) ?? { code: error.code, fact: [error.message] };
}

/** What went wrong, without the advice. */
export function formatFact({ fact }: Problem, spell: Spelling = (name) => name): string {
  return fact.map((part) => (typeof part === 'string' ? part : spell(part.argument))).join('');
}

/** A problem's whole message, for one surface. */
export function formatProblem(problem: Problem, surface: Surface, spell?: Spelling): string {
  return withAdvice(formatFact(problem, spell), problem.advice ?? [], surface);
}

/** A client is told only this about a failure that is not a `DisarrayError`. */
export const UNEXPECTED = 'Something went wrong inside the server. Its log has the cause.';

/** The error for an argument or an input that is wrong. The pieces are joined into its message. */
export function badInput(...fact: MessagePart[]): DisarrayError {
  return errorFor({ code: 'BAD_USER_INPUT', fact });
}

/** A message repeats this many characters of a user's text, which is enough to recognise it. */
const MAX_QUOTED_LENGTH = 60;

/** A user's text for a message: in quotation marks, safe for a terminal, and cut if it is long. */
export function quote(text: string): string {
  const shown = text.length > MAX_QUOTED_LENGTH ? `${text.slice(0, MAX_QUOTED_LENGTH)}…` : text;
  return escaped(JSON.stringify(shown));
}

/**
 * A value of any type, for a message. The type is named unless the value is a number, so that the
 * string "10" is not mistaken for 10.
 */
export function describeValue(value: unknown): string {
  if (typeof value === 'string') return `the string ${quote(value)}`;
  if (typeof value === 'bigint') return `the bigint ${quote(String(value)).slice(1, -1)}n`;
  if (typeof value === 'function' || typeof value === 'symbol') return `a ${typeof value}`;
  if (typeof value !== 'object' || value === null) return String(value);
  if (Array.isArray(value)) return 'an array';
  // This gives the name of a built-in class, such as Promise, Set or ArrayBuffer.
  const className = Object.prototype.toString.call(value).slice('[object '.length, -1);
  return className === 'Object' ? 'an object' : `an object of the class ${escaped(className)}`;
}

/** Like `describeValue`, for where a string is expected and its type need not be named. */
export function describeWord(value: unknown): string {
  return typeof value === 'string' ? quote(value) : describeValue(value);
}

function describeRange(min: number, max: number): string {
  if (max < Infinity) return ` from ${min} to ${max}`;
  return min > -Infinity ? ` of at least ${min}` : '';
}

/** Refuses a value that is not a safe integer from `min` to `max`. */
export function requireInteger(name: string, value: number, min = -Infinity, max = Infinity): void {
  if (Number.isSafeInteger(value) && value >= min && value <= max) return;
  const range = describeRange(min, max);
  throw badInput(
    { argument: name },
    ` must be a whole number${range}, but got ${describeValue(value)}.`,
  );
}

/** Refuses a confidence or significance level that is not strictly between 0 and 1. */
export function requireLevel(level: number): void {
  if (level > 0 && level < 1) return;
  throw badInput(`level must be above 0 and below 1, but got ${describeValue(level)}.`);
}

/** Refuses a value that is not among the allowed ones. */
export function requireOneOf<Value extends string>(
  name: string,
  value: string,
  allowed: readonly Value[],
): asserts value is Value {
  if (allowed.includes(value as Value)) return;
  const got = describeWord(value);
  throw badInput({ argument: name }, ` must be one of ${allowed.join(', ')}, but got ${got}.`);
}

/** Gives the name and value of the one argument that is set. Throws if none or several are. */
export function requireExactlyOne<Name extends string, Value>(
  args: Record<Name, Value | null | undefined>,
): [Name, Value] {
  const given = Object.entries(args).filter(([, value]) => value != null) as [Name, Value][];
  if (given.length === 1) return given[0];
  const list = new Intl.ListFormat('en-GB');
  const allowed = list.format(Object.keys(args));
  const got =
    list.format(
      given.map(
        ([name, value]) => `${name} = ${typeof value === 'string' ? value : describeValue(value)}`,
      ),
    ) || 'none';
  throw badInput(`Give exactly one of ${allowed}, but got ${got}.`);
}
