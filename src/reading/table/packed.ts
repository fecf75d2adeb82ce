// Survey tools pack a whole ordering into one cell, as "a > b > c" or "a;b;c;". This spreads such
// orderings over new columns, one for each place.
import { isBlank, isNumber, type Cell } from '../cells.js';
import { recurringShare } from '../formats/source.js';
import { Cells, type Row } from '../grid.js';
import type { ReadOptions } from '../types.js';
import { ID, JUDGE, matchesAny, METADATA, WEIGHT } from '../words.js';
import type { Body, Heading } from './columns.js';
import { COMPARED_ROWS } from './margins.js';

const SEPARATORS = ['>', ';', ','];
const TIE = / ?= ?/g;
const LETTER = /\p{L}/u;
const ASKS_FOR_ORDER = /rank|order|prefer/i;
/** In orderings, at least this share of the names also appears at another position. */
const MIN_RECURRING_SHARE = 0.3;

/** A column of packed orderings. */
interface PackedColumn {
  readonly index: number;
  readonly separator: string;
  /** The index of the new column for its first place. */
  readonly start: number;
}

function placesIn(answer: Cell, separator: string): string[] {
  const text = separator === '>' ? String(answer).replace(TIE, ' = ') : String(answer);
  return text.split(separator).flatMap((place) => place.trim() || []);
}

function areOrderings(
  answers: readonly Cell[],
  separator: string,
  isOrderingExpected: boolean,
): boolean {
  if (!answers.some((answer) => String(answer).includes(separator))) return false;
  const lists = answers.map((answer) => placesIn(answer, separator));
  const areMostlyLists = 2 * lists.filter((list) => list.length > 1).length > lists.length;
  if (lists.length < 2 || !areMostlyLists) return false;

  const areWords = LETTER.test(String(answers[0]));
  if (separator === '>' || (isOrderingExpected && areWords)) {
    return recurringShare(lists) >= MIN_RECURRING_SHARE;
  }
  // Answers to checkboxes also look like "a;b". Orderings all have the same items, in varying
  // order.
  const itemSets = new Set(lists.map((list) => list.toSorted().join()));
  const orders = new Set(lists.map(String));
  return areWords && itemSets.size === 1 && orders.size > 1;
}

/** Whether the options leave it possible that cells hold whole orderings. */
export function mayBePacked({ separator, layout, item = [] }: ReadOptions): boolean {
  const allowsLayout = layout === undefined || layout === 'orderings-in-rows';
  return allowsLayout && separator !== 'none' && item.length === 0;
}

function* spreadRows(cells: Cells, packed: readonly PackedColumn[], width: number): Generator<Row> {
  for (let row = 0; row < cells.height; row++) {
    const spread = Array.from({ length: width }, (_, column) => cells.at(row, column));
    for (const { index, separator, start } of packed) {
      for (const [place, name] of placesIn(spread[index], separator).entries()) {
        spread[start + place] = name;
      }
      spread[index] = '';
    }
    yield { line: cells.lineOf(row), cells: spread };
  }
}

/**
 * Empties each column of packed orderings, and adds its places at the right, so that the other
 * columns keep their positions.
 *
 * @param isExempt - Tells the columns to which the user has given another role.
 */
export function unpack(
  body: Body,
  options: ReadOptions,
  isExempt: (index: number) => boolean,
): Body {
  if (!mayBePacked(options)) return body;
  const { cells, rows } = body;
  const sample = [...rows.subarray(0, COMPARED_ROWS)];
  const answersIn = (index: number): Cell[] =>
    sample.map((row) => cells.at(row, index)).filter((cell) => !isBlank(cell));
  const hasScores = body.headings.some(({ heading }, index) => {
    if (index === 0 || matchesAny(heading, METADATA, ID, JUDGE, WEIGHT)) return false;
    const answers = answersIn(index);
    return answers.length > 0 && answers.every(isNumber);
  });

  const headings: Heading[] = [...body.headings];
  const packed: PackedColumn[] = [];
  for (const [index, { heading }] of body.headings.entries()) {
    const isOrderingExpected = options.layout !== undefined || ASKS_FOR_ORDER.test(heading);
    // Beside scores, "Merlot, Syrah" or "Home > Garden" only describes its row.
    if (isExempt(index) || (hasScores && !isOrderingExpected)) continue;
    const answers = answersIn(index);
    const separator = SEPARATORS.find((mark) => areOrderings(answers, mark, isOrderingExpected));
    if (separator === undefined) continue;

    packed.push({ index, separator, start: headings.length });
    headings[index] = { heading: '' };
    let placeCount = 0;
    for (let row = 0; row < cells.height; row++) {
      placeCount = Math.max(placeCount, placesIn(cells.at(row, index), separator).length);
    }
    const question = heading || `column ${index + 1}`;
    for (let place = 1; place <= placeCount; place++) {
      headings.push({ heading: `place ${place}`, question, isUnpacked: true });
    }
  }
  if (packed.length === 0) return body;
  return { cells: new Cells(spreadRows(cells, packed, headings.length), options), rows, headings };
}
