import { quote } from '../errors.js';
import type { Cell } from './cells.js';
import { some, wrongOption } from './questions.js';
import type { ReadOptions } from './types.js';

export type Names = readonly string[];

/** What the spellings of one name have in common. */
export function keyOf(name: Cell): string {
  const text = String(name);
  const bare = /^[!-~]*$/.test(text) ? text : text.normalize('NFC').replace(/[\s\u200b]/g, '');
  return bare.toLowerCase();
}

export const areDistinct = (all: readonly unknown[]): boolean => new Set(all).size === all.length;

/** In the order in which the keys first come. */
export function groupsBy<T, Key>(all: Iterable<T>, keyFor: (one: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const one of all) {
    const key = keyFor(one);
    if (!groups.get(key)?.push(one)) groups.set(key, [one]);
  }
  return groups;
}

/** The indices of what an option gives by name, in its exact spelling first, or by position from 1. */
export function choose(option: keyof ReadOptions, names: Names, given: Names): number[] {
  const spelled = groupsBy(names.keys(), (at) => keyOf(names[at]));
  return given.map((name) => {
    const alike = spelled.get(keyOf(name)) ?? [];
    const exact = alike.filter((at) => names[at] === name);
    if (exact.length > 1)
      throw wrongOption(option, `gives ${quote(name)}, but two have that name. Give its position`);
    const index = exact[0] ?? alike[0] ?? Number(/^(?:column )?([1-9]\d*)$/.exec(name)?.[1]) - 1;
    if (index < names.length) return index;
    const allowed = `a position from 1 to ${names.length} or one of ${some(names, 12)}`;
    const instead = option === 'part' ? names.slice(0, 100).map((part) => ({ part })) : [];
    throw wrongOption(option, `takes ${allowed}, but got ${quote(name)}`, instead);
  });
}

/** Tells the cells that are among some names, however they are spelled. */
export function isAmong(names: readonly Cell[] = []): (cell: Cell) => boolean {
  const keys = new Set(names.map(keyOf));
  return (cell) => keys.size > 0 && keys.has(keyOf(cell));
}
