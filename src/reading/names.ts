import { badInput, quote } from '../errors.js';
import type { Cell } from './types.js';
import { someNames } from './wording.js';

/** What the spellings of one name have in common. */
export function keyOf(name: Cell): string {
  const text = String(name);
  return (
    /^[!-~]*$/.test(text) ? text : text.normalize('NFC').replace(/[\s\u200b]/g, '')
  ).toLowerCase();
}

/** The index of a name that the user gave, or -1. Its exact spelling comes first. */
export function indexOfName(names: readonly string[], name: string): number {
  const exact = names.indexOf(name);
  const key = keyOf(name);
  return exact >= 0 ? exact : names.findIndex((other) => keyOf(other) === key);
}

/** The index of what a flag gives by name, or by position from 1. */
export function choose(flag: string, names: readonly string[], given: string): number {
  const index = indexOfName(names, given);
  if (index >= 0 && names.includes(names[index], index + 1))
    throw badInput(`${flag} gives ${quote(given)}, but two have that name. Give its position.`);
  if (index >= 0) return index;
  if (/^[1-9]\d*$/.test(given) && Number(given) <= names.length) return Number(given) - 1;
  throw badInput(
    `${flag} takes a position from 1 to ${names.length} or one of ${someNames(names, 12)}, but got ${quote(given)}.`,
  );
}

interface Spelling {
  readonly text: string;
  readonly family: Family;
  item: number;
}

/** The spellings with one key. They are one item, unless a list has two of them. */
interface Family {
  isSplit: boolean;
  lastList: number;
  lastText: string;
  item: number;
}

/** The items of several lists, in the order in which they appear, and the index of each spelling. */
export function matchNames(lists: readonly (readonly string[])[]): {
  items: string[];
  indexOf: (name: string) => number;
} {
  const spellings = new Map<string, Spelling>();
  const families = new Map<string, Family>();
  const add = (text: string): Spelling => {
    const key = keyOf(text);
    const family = families.get(key) ?? { isSplit: false, lastList: -1, lastText: text, item: -1 };
    const spelling = { text, family, item: -1 };
    families.set(key, family);
    spellings.set(text, spelling);
    return spelling;
  };
  lists.forEach((names, list) => {
    for (const name of names) {
      const { family } = spellings.get(name) ?? add(name);
      if (family.lastList === list && family.lastText !== name) family.isSplit = true;
      family.lastList = list;
      family.lastText = name;
    }
  });
  const items: string[] = [];
  for (const spelling of spellings.values()) {
    const { family, text } = spelling;
    if (family.isSplit || family.item < 0) family.item = items.push(text) - 1;
    spelling.item = family.item;
  }
  return { items, indexOf: (name) => spellings.get(name)?.item ?? -1 };
}
