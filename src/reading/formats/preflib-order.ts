// Parses one order of a PrefLib file, such as "9: 3,{1,2},4". Nine voters put item 3 first, tied
// items 1 and 2 in the second place, and put item 4 last.
import { badInput, quote } from '../../errors.js';
import type { Line } from './source.js';

/** Is called with the number of each item of an order, and its rank from 1. */
type Visit = (item: number, rank: number) => void;

/** Matches how many voters gave an order, such as "9" or "2.5". */
const COUNT = /^\d{1,15}(\.\d+)?$/;
const SPACES = ' \t\u00a0';

const isDigit = (character: string): boolean => character >= '0' && character <= '9';

/** Visits the items of a list such as "3,{1,2},4". Returns false if the list is malformed. */
function visitItems(list: string, visit: Visit): boolean {
  let nextRank = 1;
  /** The rank that the items within the open brace share, if one is open. */
  let tiedRank: number | undefined;
  let needsComma = false;
  for (let at = 0; at < list.length; at++) {
    const character = list[at];
    if (isDigit(character) && !needsComma) {
      let item = Number(character);
      while (isDigit(list[at + 1])) {
        at++;
        item = 10 * item + Number(list[at]);
      }
      if (!Number.isSafeInteger(item)) return false;
      visit(item, tiedRank ?? nextRank);
      nextRank++;
      needsComma = true;
    } else if (character === ',' && needsComma) {
      needsComma = false;
    } else if (character === '{' && tiedRank === undefined && !needsComma) {
      tiedRank = nextRank;
    } else if (character === '}' && tiedRank !== undefined) {
      tiedRank = undefined;
      needsComma = true;
    } else if (!SPACES.includes(character)) {
      return false;
    }
  }
  return tiedRank === undefined;
}

/** Visits the items of an order, and returns its count. `mark` is what follows the count. */
export function parseOrder({ line, text }: Line, mark: ':' | ',', visit: Visit): number {
  // In the old form, an order of no items is a count without a comma.
  const isBareCount = mark === ',' && !text.includes(mark);
  const countEnd = isBareCount ? text.length : text.indexOf(mark);
  const count = countEnd < 0 ? '' : text.slice(0, countEnd).trim();
  if (COUNT.test(count) && visitItems(text.slice(countEnd + 1), visit)) return Number(count);
  throw badInput(
    `Line ${line} must be a count and an order, such as "9${mark}3,{1,2},4", ` +
      `but is ${quote(text)}.`,
  );
}
