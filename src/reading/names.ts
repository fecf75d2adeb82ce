// Matches the names of judges, items, columns and parts, however they are spelled.
import { quote } from '../errors.js';
import type { Cell } from './cells.js';
import { memoize } from './memo.js';
import { some, wrongOption } from './questions.js';
import type { ReadOptions } from './types.js';

export type Names = readonly string[];

const VISIBLE_ASCII = /^[!-~]*$/;
const SPACES = /[\s\u200b]/g;
/** A position from 1, such as "2", "column 2" or "judge 2". */
const POSITION = /^(?:column |judge )?([1-9]\d*)$/;
/** An error lists this many of the names that exist, which is about two lines. */
export const MAX_LISTED_NAMES = 12;

/** What the spellings of one name have in common: no letter case, no spaces, one normal form. */
export function keyOf(name: Cell): string {
  const text = String(name);
  const bare = VISIBLE_ASCII.test(text) ? text : text.normalize('NFC').replace(SPACES, '');
  return bare.toLowerCase();
}

/** Whether no value stands twice. */
export function areDistinct(values: readonly unknown[]): boolean {
  return new Set(values).size === values.length;
}

/** Groups values by a key. The groups are in the order in which their keys first come. */
export function groupsBy<T, Key>(values: Iterable<T>, keyFor: (value: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const value of values) {
    const key = keyFor(value);
    const group = groups.get(key);
    if (group) group.push(value);
    else groups.set(key, [value]);
  }
  return groups;
}

/** Gives a test of whether a cell is one of some names, however it is spelled. */
export function isAmong(names: readonly Cell[] = []): (cell: Cell) => boolean {
  const keys = new Set(names.map(keyOf));
  return (cell) => keys.size > 0 && keys.has(keyOf(cell));
}

const indicesByKey = memoize((names: Names) => groupsBy(names.keys(), (at) => keyOf(names[at])));

/** Whether a reference has the form of a position, and so needs no heading. */
export function isPosition(reference: string): boolean {
  return POSITION.test(reference);
}

/**
 * The index of the name that a user refers to, if there is one. The exact spelling counts first,
 * then any other spelling, and then a position from 1.
 */
export function findName(names: Names, reference: string): number | undefined {
  const alike = indicesByKey(names).get(keyOf(reference));
  if (alike) return alike.find((at) => names[at] === reference) ?? alike[0];
  const position = Number(POSITION.exec(reference)?.[1]);
  return position <= names.length ? position - 1 : undefined;
}

/** Like `findName`, but refuses a name that does not exist or is ambiguous, blaming `option`. */
export function requireName(option: keyof ReadOptions, names: Names, reference: string): number {
  const alike = indicesByKey(names).get(keyOf(reference)) ?? [];
  if (alike.filter((at) => names[at] === reference).length > 1) {
    const fault = `gives ${quote(reference)}, but two have that name. Give its position`;
    throw wrongOption(option, fault);
  }
  const index = findName(names, reference);
  if (index !== undefined) return index;

  const listed = some(names, MAX_LISTED_NAMES);
  const allowed = `a position from 1 to ${names.length} or one of ${listed}`;
  const parts = option === 'part' ? names.slice(0, MAX_LISTED_NAMES) : [];
  const instead = parts.map((part) => ({ part }));
  throw wrongOption(option, `takes ${allowed}, but got ${quote(reference)}`, instead);
}
