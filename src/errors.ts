import type { Choice } from './reading/types.js';
import { escaped } from './text/escaped.js';

export type ErrorCode =
  | 'BAD_USER_INPUT'
  | 'EMPTY_SET'
  | 'LIMIT_EXCEEDED'
  | 'TIMEOUT'
  | 'BUSY'
  | 'UNAUTHENTICATED'
  | 'STORAGE_ERROR'
  | 'CHECK_FAILED';

/** An expected failure, whose message is written for the user and is safe to show. */
export class DisarrayError extends Error {
  override readonly name = 'DisarrayError';
  /** From the reader: the options that would mend this, and the message without them. */
  declare readonly choices?: readonly Choice[];
  declare readonly question?: string;

  constructor(
    readonly code: ErrorCode,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

/** All that a client is told of any other failure. */
export const UNEXPECTED = 'Something went wrong inside the server. Its log has the cause.';

export function badInput(message: string): DisarrayError {
  return new DisarrayError('BAD_USER_INPUT', message);
}

/** A user's text for a message: quoted, and cut if it is long. */
export function quote(text: string): string {
  return escaped(JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text));
}

export function requireInteger(name: string, value: number, min = -Infinity, max = Infinity): void {
  if (Number.isSafeInteger(value) && value >= min && value <= max) return;
  let range = '';
  if (max < Infinity) range = ` from ${min} to ${max}`;
  else if (min > -Infinity) range = ` of at least ${min}`;
  throw badInput(`${name} must be a whole number${range}, but got ${value}.`);
}

export function requireLevel(level: number): void {
  if (!(level > 0 && level < 1))
    throw badInput(`level must be above 0 and below 1, but got ${level}.`);
}

export function requireOneOf<Value extends string>(
  name: string,
  value: string,
  allowed: readonly Value[],
): asserts value is Value {
  if (allowed.includes(value as Value)) return;
  throw badInput(`${name} must be one of ${allowed.join(', ')}, but got ${quote(String(value))}.`);
}

/** The name and value of the one argument that was given. */
export function requireExactlyOne<Name extends string, Value>(
  args: Record<Name, Value | null | undefined>,
): [Name, Value] {
  const given = Object.entries(args).filter(([, value]) => value != null) as [Name, Value][];
  if (given.length === 1) return given[0];
  const list = new Intl.ListFormat('en-GB');
  const got = list.format(given.map(([name, value]) => `${name} = ${String(value)}`)) || 'none';
  throw badInput(`Give exactly one of ${list.format(Object.keys(args))}, but got ${got}.`);
}
