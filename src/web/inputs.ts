// Reads numbers and choices from the text of a field or of the URL. A text that cannot be read
// throws an error with a message for the user, and is never replaced by a default.
import { parseDecimal, parseWholeNumber, WHOLE_NUMBER_FORMS } from '../text/numbers.js';
import { parsePolynomial, POLYNOMIAL_FORMS } from '../text/polynomial.js';
import { formatGrouped } from './format.js';

/** The largest value of GraphQL's Int. */
export const MAX_INT = 2 ** 31 - 1;

/** A message quotes this much of a bad text: enough to recognise it, and not a whole paste. */
const MAX_QUOTED_CHARACTERS = 40;

/** The bounds of a whole number, by default 0 and `MAX_INT`. */
export interface Range {
  readonly min?: number;
  readonly max?: number;
}

/** A value, or else the error that was thrown in its place. */
export type Attempt<Value> =
  | { readonly value: Value; readonly error?: undefined }
  | { readonly value?: undefined; readonly error: Error };

/** Runs a function that reads fields, and catches its error so that a component can show it. */
export function attempt<Value>(read: () => Value): Attempt<Value> {
  try {
    return { value: read() };
  } catch (error) {
    return { error: error as Error };
  }
}

function quoteTyped(text: string): string {
  if (text.trim() === '') return 'nothing';
  const isLong = text.length > MAX_QUOTED_CHARACTERS;
  return isLong ? `“${text.slice(0, MAX_QUOTED_CHARACTERS)}…”` : `“${text}”`;
}

function invalidInput(name: string, expected: string, text: string): Error {
  return new Error(`${name} must be ${expected}, but got ${quoteTyped(text)}.`);
}

/** Reads a whole number within a range. `name` is what the message calls the field. */
export function readWholeNumber(
  name: string,
  text: string,
  { min = 0, max = MAX_INT }: Range = {},
): number {
  const value = parseWholeNumber(text);
  if (value === undefined) throw invalidInput(name, `a whole number, ${WHOLE_NUMBER_FORMS}`, text);
  if (value < min || value > max) {
    throw invalidInput(name, `from ${formatGrouped(min)} to ${formatGrouped(max)}`, text);
  }
  return value;
}

/** Reads a text that must be one of the keys of `options`. */
export function readChoice<Value extends string>(
  name: string,
  text: string,
  options: Record<Value, unknown>,
): Value {
  if (Object.hasOwn(options, text)) return text as Value;
  throw invalidInput(name, `one of ${Object.keys(options).join(', ')}`, text);
}

/** Reads a polynomial in h as its coefficients, the constant first. Each must be a GraphQL Int. */
export function readPolynomial(name: string, text: string): number[] {
  const coefficients = parsePolynomial(text);
  if (!coefficients) throw invalidInput(name, POLYNOMIAL_FORMS, text);
  if (coefficients.some((coefficient) => Math.abs(coefficient) > MAX_INT)) {
    const bound = formatGrouped(MAX_INT);
    throw invalidInput(name, `a polynomial with coefficients from −${bound} to ${bound}`, text);
  }
  return coefficients;
}

/** Reads any finite number. It may have the typographic minus that the explorer itself writes. */
export function readDecimal(name: string, text: string): number {
  const value = parseDecimal(text.trim().replace('−', '-'));
  if (value !== undefined) return value;
  throw invalidInput(name, 'a number, such as 0.25 or 2e-3', text);
}

/** Reads a number from 0 to 1. */
export function readShare(name: string, text: string): number {
  const value = parseDecimal(text.trim());
  if (value !== undefined && value >= 0 && value <= 1) return value;
  throw invalidInput(name, 'a number from 0 to 1, such as 0.25', text);
}
