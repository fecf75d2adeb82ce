// Reads what a field or the address holds. What cannot be read gets a message, and never a default.
import { parseDecimal, parseWholeNumber, WHOLE_NUMBER_FORMS } from '../text/numbers.js';
import { grouped } from './figures.js';

/** The largest of GraphQL's Int. */
export const MAX_INT = 2 ** 31 - 1;

export interface Range {
  readonly min?: number;
  readonly max?: number;
}

export type Reading<Value> =
  | { readonly value: Value; readonly error?: undefined }
  | { readonly value?: undefined; readonly error: Error };

/** The result of the readers below, or the first of their errors. */
export function attempt<Value>(read: () => Value): Reading<Value> {
  try {
    return { value: read() };
  } catch (error) {
    return { error: error as Error };
  }
}

function refusal(name: string, allowed: string, text: string): Error {
  const shown = text.length > 40 ? `${text.slice(0, 40)}…` : text;
  return new Error(
    `${name} must be ${allowed}, but got ${text.trim() ? `“${shown}”` : 'nothing'}.`,
  );
}

export function readNumber(
  name: string,
  text: string,
  { min = 0, max = MAX_INT }: Range = {},
): number {
  const value = parseWholeNumber(text);
  if (value === undefined) throw refusal(name, `a whole number, ${WHOLE_NUMBER_FORMS}`, text);
  if (value < min || value > max)
    throw refusal(name, `from ${grouped(min)} to ${grouped(max)}`, text);
  return value;
}

export function readChoice<Value extends string>(
  name: string,
  text: string,
  options: Record<Value, unknown>,
): Value {
  if (Object.hasOwn(options, text)) return text as Value;
  throw refusal(name, `one of ${Object.keys(options).join(', ')}`, text);
}

export function readDecimal(name: string, text: string): number {
  const value = parseDecimal(text.trim().replace('−', '-'));
  if (value !== undefined) return value;
  throw refusal(name, 'a number, such as 0.25 or 2e-3', text);
}
