// What a single cell holds: nothing, a number in one of its many spellings, or text.
import { ORDINALS, PLACE } from './words.js';

/** Trimmed text or a number. An empty cell is ''. */
export type Cell = string | number;
export type Decimal = '.' | ',';

/** Stands for a value that a list leaves out, where an empty row would lose its place. */
export const ABSENT = 'NA';

const BLANK = /^(?:|#?n\/?a|n\.a\.|<na>|nan|null|none|nil|missing|unranked|[-–—.?]|--)$/i;
/** These words mean "missing" among numbers, but could be an item such as "None". */
const BLANK_OR_NAME = /^(?:none|nil|miss)/i;
const INFINITY = /^-?inf$/i;

/** Its groups are the sign, a sign after the currency, the digits and the exponent. */
const NUMBER = new RegExp(
  [
    // A rank may begin with #, =, T for a tie, or "No.".
    String.raw`^(?:[#=]\s?|T-?|No\.\s?)?`,
    String.raw`([-+−–]?)`,
    String.raw`(?:(?:US|R|A|C)?\p{Sc}\s?|(?:USD|EUR|GBP|CHF)\s?)?`,
    String.raw`([-−]?)`,
    String.raw`([.,]?\d(?:[\d.,'’\s]*\d)?)`,
    String.raw`(e[-+]?\d+)?`,
    // It may end as an ordinal, with a unit, or with = for a tie.
    String.raw`(?:st|nd|rd|th|[.ºª°]|\s?(?:%|\p{Sc}|USD|EUR|GBP|CHF))?=?$`,
  ].join(''),
  'iu',
);
/** For each decimal mark, digits whose thousands are not grouped, or are grouped correctly. */
const DIGITS: Record<Decimal, RegExp> = {
  '.': /^(?:\d*|[1-9]\d{0,2}(?:[,'’\s]\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.\d+)?$/,
  ',': /^(?:\d*|[1-9]\d{0,2}(?:[.'’\s]\d{3})+)(?:,\d+)?$/,
};
const GROUPING: Record<Decimal, RegExp> = { '.': /[^\d.]/g, ',': /[^\d,]/g };
const FULL_WIDTH_DIGIT = /[０-９]/;
const POINT_OR_COMMA = /[.,]/;
const STARTS_WITH_NUMBER = /^[-−]?\d/;
/** A band of ranks, such as 4-6 or 601+. */
const BAND = /^(\d+)(?:\s?[-–—]\s?([1-9]\d*)|\s?\+)$/;
/** A number with its rank or its error, such as "0.92 (1)" or "3.5 ± 0.2". */
const ANNOTATED = /^(.*\d%?)\s?(?:\(\s?[#=T]?\d[\d.,]*\s?\)|(?:±|\+\/-)\s?[\d.,]+%?)$/;
/** Such as 59:30 or 1:02:03.5. */
const CLOCK = /^(?:(\d+):)?(\d+):([0-5]\d(?:[.,]\d+)?)$/;
/** Such as "1h 5m" or "250ms". */
const DURATION =
  /^(?:(\d+)\s?h\s?)?(?:(\d+)\s?(?:m|min|')\s?)?(?:(\d+(?:[.,]\d+)?)\s?(?:(ms)|s|sec|"|''))?$/;
const ONE_NUMBER_IN_TEXT = /^\D*(\d+)\D*$/;

/** A longer cell is text. The bound keeps the patterns above fast on any input. */
const MAX_NUMBER_LENGTH = 64;
/** A double holds every whole number of this many digits exactly. */
const MAX_EXACT_DIGITS = 15;
const CODE_OF_ZERO = '0'.charCodeAt(0);
const CODE_OF_NINE = '9'.charCodeAt(0);

/** Whether a cell is empty or says that a number is missing. */
export function isBlank(cell: Cell): boolean {
  return typeof cell === 'string' && BLANK.test(cell);
}

/** Whether a cell is an empty place in an ordering. */
export function isGap(cell: Cell): boolean {
  return isBlank(cell) && !BLANK_OR_NAME.test(String(cell));
}

/** The value of a text of digits alone, or NaN. Most cells are such, and need no pattern. */
export function wholeNumber(text: string): number {
  if (text.length === 0 || text.length > MAX_EXACT_DIGITS) return NaN;
  let value = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code < CODE_OF_ZERO || code > CODE_OF_NINE) return NaN;
    value = 10 * value + (code - CODE_OF_ZERO);
  }
  return value;
}

/** The number in a cell such as 2nd, T3, 21.5% or €1.250,50, or NaN. */
export function numberIn(cell: Cell, decimal: Decimal): number {
  if (typeof cell === 'number') return cell;
  const whole = wholeNumber(cell);
  if (!Number.isNaN(whole)) return whole;
  if (cell.length > MAX_NUMBER_LENGTH) return NaN;

  const match = NUMBER.exec(FULL_WIDTH_DIGIT.test(cell) ? cell.normalize('NFKC') : cell);
  if (!match) return NaN;
  const [, sign, signAfterCurrency, digits, exponent = ''] = match;
  if (!DIGITS[decimal].test(digits)) return NaN;
  const value = Number(digits.replace(GROUPING[decimal], '').replace(',', '.') + exponent);
  if (!Number.isFinite(value)) return NaN;
  const isNegative = signAfterCurrency !== '' || (sign !== '' && sign !== '+');
  return isNegative ? -value : value;
}

/** The number in a cell under either decimal mark. It is good for evidence, not for a result. */
export function roughNumber(cell: Cell): number {
  const value = numberIn(cell, '.');
  return Number.isNaN(value) && POINT_OR_COMMA.test(String(cell)) ? numberIn(cell, ',') : value;
}

/** Whether a cell is a number under either decimal mark. */
export function isNumber(cell: Cell): boolean {
  return !Number.isNaN(roughNumber(cell));
}

/** Whether a cell is neither a number nor blank. */
export function isText(cell: Cell): boolean {
  return !isNumber(cell) && !isBlank(cell);
}

/** The number of a place such as "Second" or "2nd choice". */
function numberOfPlace(place: string): number {
  const digits = ONE_NUMBER_IN_TEXT.exec(place)?.[1];
  if (digits !== undefined) return Number(digits);
  return ORDINALS.findIndex((word) => place.toLowerCase().startsWith(word)) + 1;
}

function secondsIn(text: string): number {
  const match = CLOCK.exec(text) ?? DURATION.exec(text);
  if (!match) return NaN;
  const [, hours = '0', minutes = '0', last = '0', milliseconds] = match;
  const seconds = Number(last.replace(',', '.')) / (milliseconds ? 1000 : 1);
  return 3600 * Number(hours) + 60 * Number(minutes) + seconds;
}

/**
 * The value of a number or of a measure, or NaN. A measure is a band (its start), an annotated
 * number, a time (in seconds) or a place in words. Measures are told from numbers because they
 * more often describe a row than score it.
 *
 * @param decimal - If it is left out, either mark is accepted.
 */
export function valueIn(cell: Cell, decimal?: Decimal): number {
  const numberOf = (part: Cell): number => (decimal ? numberIn(part, decimal) : roughNumber(part));
  const number = numberOf(cell);
  if (typeof cell === 'number' || !Number.isNaN(number)) return number;
  if (cell.length > MAX_NUMBER_LENGTH) return NaN;
  if (PLACE.test(cell)) return numberOfPlace(cell);
  if (!STARTS_WITH_NUMBER.test(cell)) return NaN;

  const band = BAND.exec(cell);
  if (band) {
    const start = Number(band[1]);
    const end = Number(band[2] ?? Infinity);
    return start < end ? start : NaN;
  }
  const seconds = secondsIn(cell);
  if (!Number.isNaN(seconds)) return seconds;
  return numberOf(ANNOTATED.exec(cell)?.[1] ?? '');
}

/** The only number in a label such as "Platz 2", or NaN. Such a label may well be a name. */
export function numberInLabel(cell: Cell): number {
  return Number(ONE_NUMBER_IN_TEXT.exec(String(cell))?.[1]);
}

/** Whether a cell is a number or a measure. */
export function isValue(cell: Cell): boolean {
  return !Number.isNaN(valueIn(cell));
}

/** Whether a cell that is not empty could stand in a column of numbers. */
export function isNumeric(cell: Cell): boolean {
  return isNumber(cell) || INFINITY.test(String(cell)) || (cell !== '' && isBlank(cell));
}
