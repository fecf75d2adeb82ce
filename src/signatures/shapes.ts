// The shapes with which a function describes its arguments to `checkCall`.
//
// A shape refuses only what the function could not work with at all. The function itself checks
// the range of a number or the choice of a word, since it knows what is allowed.
import { quote } from '../errors.js';
import { nearestName } from '../text/spelling.js';

/** A kind of value, such as a number or a list. */
export interface ValueShape {
  /** Completes "… must be" in a message. */
  readonly expected: string;
  readonly accepts: (value: unknown) => boolean;
  /** The shape of each entry, if the value is a list. */
  readonly entries?: ValueShape;
  /** How a program writes this value as such an option. Undefined if it is not of this kind. */
  readonly write?: (value: unknown) => string | undefined;
}

/** An object with named properties, each of which may be left out. */
export interface ObjectShape {
  readonly properties: Shapes;
  /** Whether the object itself may be left out. */
  readonly isOptional: boolean;
}

export type Shape = ValueShape | ObjectShape;

/** The shapes of a function's arguments in their order, or of an object's properties. */
export type Shapes = Readonly<Record<string, Shape>>;

/** Whether a value is an array or a typed array. */
export function isList(value: unknown): value is ArrayLike<unknown> & Iterable<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
}

/** JavaScript does arithmetic with almost anything, but not with a symbol or a bigint, say. */
function allowsArithmetic(value: unknown): boolean {
  try {
    Math.abs(value as number);
    return true;
  } catch {
    return false;
  }
}

export const ANYTHING: ValueShape = { expected: 'anything', accepts: () => true };

export const NUMBER: ValueShape = {
  expected: 'a number',
  accepts: allowsArithmetic,
  write: (value) => (typeof value === 'number' ? String(value) : undefined),
};

/** Any value counts as true or false, so none is refused. `checkCall` warns of an unlikely one. */
export const BOOLEAN: ValueShape = {
  expected: 'true or false',
  accepts: () => true,
  write: (value) => (typeof value === 'boolean' ? String(value) : undefined),
};

export const TEXT: ValueShape = {
  expected: 'a string',
  accepts: (value) => typeof value === 'string',
  write: (value) => (typeof value === 'string' ? quote(value) : undefined),
};

export const LIST: ValueShape = {
  expected: 'an array',
  accepts: isList,
  write: (value) => (isList(value) ? '[…]' : undefined),
};

/** The values that JavaScript takes for false. */
export const NOTHING: unknown[] = [undefined, null, false, 0, NaN, ''];

/** A list, or a value such as `false` that stands for none. */
export const LIST_OR_NONE: ValueShape = {
  ...LIST,
  accepts: (value) => isList(value) || NOTHING.includes(value),
};

/** A list of lists. */
export const TABLE: ValueShape = { expected: 'an array', accepts: isList, entries: LIST };

/** One of some words. */
export function oneOf(words: readonly string[]): ValueShape {
  return {
    expected: `one of ${words.join(', ')}`,
    accepts: (value) => typeof value !== 'object',
    write(value) {
      const word = typeof value === 'string' ? nearestName(value, words) : undefined;
      return word && quote(word);
    },
  };
}

/** An object of options, which may be left out. */
export function optionsWith(properties: Shapes): ObjectShape {
  return { properties, isOptional: true };
}

/** An object that must be given. */
export function objectWith(properties: Shapes): ObjectShape {
  return { properties, isOptional: false };
}
