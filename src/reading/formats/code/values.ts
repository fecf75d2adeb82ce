// The nested values that JSON, Python and R are parsed into.
import { badInput, quote } from '../../../errors.js';
import { ABSENT, type Cell } from '../../cells.js';

/** A list, or an object, which is a list that has a key for each value. */
export interface Collection {
  readonly values: Value[];
  /** The line on which each value begins. */
  readonly lines: number[];
  /** It is empty for a list. */
  readonly keys: string[];
}

/** A name, a number, or a collection of further values. */
export type Value = Cell | Collection;

/** Whether a value is a list or an object. */
export const isCollection = (value?: Value): value is Collection => typeof value === 'object';

/** Whether a value is a collection with keys. */
export const isObject = (value: Value): boolean => isCollection(value) && value.keys.length > 0;

/** Whether a value is a collection without keys. */
export const isList = (value?: Value): value is Collection =>
  isCollection(value) && value.keys.length === 0;

/** Whether a value is a list of one or more lists. */
export const isMatrix = (value?: Value): value is Collection =>
  isList(value) && value.values.length > 0 && value.values.every(isList);

/** Returns the values of a collection, and throws if any is itself a collection. */
export function flatValues({ values, lines }: Collection): Cell[] {
  const nested = values.findIndex(isCollection);
  if (nested < 0) return values as Cell[];
  throw badInput(
    `This seems to be nested JSON: line ${lines[nested]} has a list or an object where a name ` +
      'or a number belongs. Only flat tables are read, such as a list of orderings, ' +
      'or records of judge, item and rank.',
  );
}

function cellsOf(value: Value, line: number): Cell[] {
  if (isCollection(value)) return flatValues(value);
  throw badInput(`Line ${line} has ${quote(String(value))} in place of a list.`);
}

/** Returns the cells of each member, and throws unless every member is a flat collection. */
export function listsIn({ values, lines }: Collection): Cell[][] {
  return values.map((value, at) => cellsOf(value, lines[at]));
}

/** Returns the value under a key, or undefined if there is none or it is null. */
export function member({ keys, values }: Collection, key: string): Value | undefined {
  const value = values[keys.indexOf(key)];
  return value === ABSENT ? undefined : value;
}

/** Returns the list under a key, if any. Throws if `length` is given and the list has another. */
export function listMember(object: Collection, key: string, length?: number): Cell[] | undefined {
  const value = member(object, key);
  if (value === undefined) return undefined;
  const line = object.lines[object.keys.indexOf(key)];
  const cells = cellsOf(value, line);
  if (length !== undefined && cells.length !== length) {
    throw badInput(`Line ${line}: ${key} must have ${length} entries, but has ${cells.length}.`);
  }
  return cells;
}
