// The one grammar of numbers and blanks.
import { ORDINALS, PLACE } from './words.js';

/** Trimmed text or a number. An empty cell is ''. */
export type Cell = string | number;
export type Decimal = '.' | ',';

const BLANK = /^(?:|#?n\/?a|n\.a\.|<na>|nan|null|none|nil|missing|unranked|[-–—.?]|--)$/i;
const NUMBER =
  /^(?:[#=]\s?|T-?|No\.\s?)?([-+−–]?)(?:(?:US|R|A|C)?\p{Sc}\s?|(?:USD|EUR|GBP|CHF)\s?)?([-−]?)([.,]?\d(?:[\d.,'’\s]*\d)?)(e[-+]?\d+)?(?:st|nd|rd|th|[.ºª°]|\s?(?:%|\p{Sc}|USD|EUR|GBP|CHF))?=?$/iu;
const DIGITS: Record<Decimal, RegExp> = {
  '.': /^(?:\d*|[1-9]\d{0,2}(?:[,'’\s]\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.\d+)?$/,
  ',': /^(?:\d*|[1-9]\d{0,2}(?:[.'’\s]\d{3})+)(?:,\d+)?$/,
};
const BAND = /^(\d+)(?:\s?[-–—]\s?([1-9]\d*)|\s?\+)$/;
const ANNOTATED = /^(.*\d%?)\s?(?:\(\s?[#=T]?\d[\d.,]*\s?\)|(?:±|\+\/-)\s?[\d.,]+%?)$/;
const CLOCK = /^(?:(\d+):)?(\d+):([0-5]\d(?:[.,]\d+)?)$/;
const DURATION =
  /^(?:(\d+)\s?h\s?)?(?:(\d+)\s?(?:m|min|')\s?)?(?:(\d+(?:[.,]\d+)?)\s?(?:(ms)|s|sec|"|''))?$/;
const LONGEST_NUMBER = 64;
/** Stands for a value that a list leaves out, where an empty row would lose its place. */
export const ABSENT = 'NA';

export const isBlank = (cell: Cell): boolean => typeof cell === 'string' && BLANK.test(cell);

/** An empty place in an ordering. "None" and its like can be put in order. */
export const isGap = (cell: Cell): boolean => isBlank(cell) && !/^(none|nil|miss)/i.test(`${cell}`);

/** Most cells are a few digits, and need no pattern. NaN for the others. */
export function wholeNumber(text: string): number {
  if (text.length === 0 || text.length > 15) return NaN;
  let value = 0;
  for (let at = 0; at < text.length; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (digit < 0 || digit > 9) return NaN;
    value = 10 * value + digit;
  }
  return value;
}

/** The number in a cell such as 2nd, T3, 21.5% or €1.250,50, or NaN. */
export function numberIn(cell: Cell, decimal: Decimal): number {
  if (typeof cell === 'number') return cell;
  const whole = wholeNumber(cell);
  if (whole >= 0 || cell.length > LONGEST_NUMBER) return whole;
  const parts = NUMBER.exec(/[０-９]/.test(cell) ? cell.normalize('NFKC') : cell);
  if (!parts || !DIGITS[decimal].test(parts[3])) return NaN;
  const [, sign, innerSign, digits, exponent = ''] = parts;
  const bare = digits.replace(decimal === '.' ? /[^\d.]/g : /[^\d,]/g, '').replace(',', '.');
  const value = Number(bare + exponent);
  if (!Number.isFinite(value)) return NaN;
  return innerSign || (sign && sign !== '+') ? -value : value;
}

/** The number in a cell under either decimal mark: good for evidence, not for a result. */
export function roughNumber(cell: Cell): number {
  const value = numberIn(cell, '.');
  return isNaN(value) && /[.,]/.test(String(cell)) ? numberIn(cell, ',') : value;
}

export const isNumber = (cell: Cell): boolean => !isNaN(roughNumber(cell));
export const isText = (cell: Cell): boolean => !isNumber(cell) && !isBlank(cell);

/**
 * The same, or the value of a cell that more often describes a row than scores it: the start of a
 * band (4-6, 601+), 0.92 (1), a time in seconds, or a place in words.
 */
export function valueIn(cell: Cell, decimal?: Decimal): number {
  const plain = (part: Cell): number => (decimal ? numberIn(part, decimal) : roughNumber(part));
  const value = plain(cell);
  if (typeof cell === 'number' || cell.length > LONGEST_NUMBER || !isNaN(value)) return value;
  const begins = (word: string): boolean => cell.toLowerCase().startsWith(word);
  if (PLACE.test(cell))
    return Number(/\d+/.exec(cell)?.[0] ?? ORDINALS.split('|').findIndex(begins) + 1);
  if (!/^[-−]?\d/.test(cell)) return NaN;
  const [, from, to = Infinity] = BAND.exec(cell) ?? [];
  if (from) return Number(from) < Number(to) ? Number(from) : NaN;
  const [time, h = 0, min = 0, s = '0', ms] = CLOCK.exec(cell) ?? DURATION.exec(cell) ?? [];
  if (time) return 3600 * +h + 60 * +min + Number(s.replace(',', '.')) / (ms ? 1e3 : 1);
  return plain(ANNOTATED.exec(cell)?.[1] ?? '');
}

/** The lone number of a label such as "Platz 2", which only a choice of its column makes a rank. */
export const placeIn = (cell: Cell): number => Number(/^\D*(\d+)\D*$/.exec(String(cell))?.[1]);

export const isValue = (cell: Cell): boolean => !isNaN(valueIn(cell));

/** Whether a cell could stand in a column of numbers. */
export const isNumeric = (cell: Cell): boolean =>
  isNumber(cell) || /^-?inf$/i.test(String(cell)) || (cell !== '' && isBlank(cell));

/** Whether a column is one of numbers. The first often has names, of which some are numbers. */
export const areNumbers = (numbers: number, texts: number, index: number): boolean =>
  index === 0 ? numbers > 2 * texts : numbers > 0 && numbers >= texts;

/** Whether these are places from 1 with ties as mid-ranks or as in sport (1, 2, 2, 4). NaN is skipped. */
export function isRanking(values: Float64Array): boolean {
  if (values.some((value) => value < 1 || value > values.length)) return false;
  const sorted = values.toSorted();
  let start = 0;
  while (start < sorted.length && !isNaN(sorted[start])) {
    let end = start + 1;
    while (sorted[end] === sorted[start]) end++;
    if (sorted[start] !== start + 1 && 2 * sorted[start] !== start + 1 + end) return false;
    start = end;
  }
  return true;
}
