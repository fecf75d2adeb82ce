import type { Cell } from './types.js';

export type Decimal = '.' | ',';

const BLANK = /^(?:|#?n\/?a|n\.a\.|<na>|nan|null|none|nil|missing|unranked|[-–—.?]|--)$/i;
const DRESSED =
  /^(?:[#=]\s?|T-?|No\.\s?)?([-+−–]?)(?:(?:US|R|A|C)?\p{Sc}\s?|(?:USD|EUR|GBP|CHF)\s?)?([-−]?)([.,]?\d(?:[\d.,'’\s]*\d)?)(e[-+]?\d+)?(?:st|nd|rd|th|[.ºª°]|\s?(?:%|\p{Sc}|USD|EUR|GBP|CHF))?=?$/iu;
const DIGITS: Record<Decimal, RegExp> = {
  '.': /^(?:\d*|[1-9]\d{0,2}(?:[,'’\s]\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.\d+)?$/,
  ',': /^(?:\d*|[1-9]\d{0,2}(?:[.'’\s]\d{3})+)(?:,\d+)?$/,
};
const LONGEST_NUMBER = 64;

export function isBlank(cell: Cell): boolean {
  return cell === '' || (typeof cell === 'string' && cell.length <= 8 && BLANK.test(cell));
}

/** An empty place in an ordering. "None" and its like can be put in order. */
export function isGap(cell: Cell): boolean {
  return isBlank(cell) && !/^(?:none|nil|missing)$/i.test(String(cell));
}

/** Most cells are a few digits, and need no pattern. NaN for the others. */
function wholeNumber(text: string): number {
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
  const parts = DRESSED.exec(/[０-９]/.test(cell) ? cell.normalize('NFKC') : cell);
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
  return Number.isNaN(value) && /[.,]/.test(String(cell)) ? numberIn(cell, ',') : value;
}

export function isNumber(cell: Cell): boolean {
  return !Number.isNaN(roughNumber(cell));
}

export function isText(cell: Cell): boolean {
  return !isNumber(cell) && !isBlank(cell);
}

/** Whether a column is one of numbers. The first often has names, of which some are numbers. */
export function isNumeric(numbers: number, texts: number, index: number): boolean {
  return index === 0 ? numbers > 2 * texts : numbers > 0 && numbers >= texts;
}

/** Whether these are places from 1 with ties as mid-ranks or as in sport (1, 2, 2, 4). NaN is skipped. */
export function isRanking(values: Float64Array): boolean {
  const sorted = values.toSorted();
  let start = 0;
  while (start < sorted.length && !Number.isNaN(sorted[start])) {
    let end = start + 1;
    while (sorted[end] === sorted[start]) end++;
    if (sorted[start] !== start + 1 && 2 * sorted[start] !== start + 1 + end) return false;
    start = end;
  }
  return true;
}
