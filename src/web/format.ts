// Numbers as the explorer writes them, in English whatever the browser's language.

const SUPERSCRIPT_DIGITS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

/** Enough leading digits of a long number to round it, and few enough to fit a double exactly. */
const LEADING_DIGITS = 9;

/** Formatters by their number of decimals. Making one takes far longer than using it. */
const decimalFormats = new Map<number, Intl.NumberFormat>();

const withTypographicMinus = (text: string): string => text.replace('-', '−');

/** Writes a number with separators of thousands, such as 182,256. */
export function formatGrouped(value: number | bigint): string {
  return value.toLocaleString('en');
}

/** Writes a number with separators of thousands, and with at most `maxDecimals` decimals. */
export function formatDecimal(value: number, maxDecimals = 2): string {
  let format = decimalFormats.get(maxDecimals);
  if (!format) {
    format = new Intl.NumberFormat('en', { maximumFractionDigits: maxDecimals });
    decimalFormats.set(maxDecimals, format);
  }
  return withTypographicMinus(format.format(value));
}

/** Writes a number with at most four significant digits. */
export function formatSignificant(value: number): string {
  return withTypographicMinus(value.toLocaleString('en', { maximumSignificantDigits: 4 }));
}

/** Writes a count with its noun, such as "1 item" or "1,000 items". */
export function formatCount(count: number, noun: string): string {
  return `${formatDecimal(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** Turns a text's digits into superscripts, for an exponent where no markup is possible. */
export function superscript(text: string): string {
  return text.replace(/\d/g, (digit) => SUPERSCRIPT_DIGITS[Number(digit)]);
}

/** Rounds a whole number of any length, given by its digits, to mantissa × 10^exponent. */
export function toScientific(
  digits: string,
  decimals: number,
): { mantissa: string; exponent: number } {
  const unrounded = Number(`${digits[0]}.${digits.slice(1, LEADING_DIGITS)}`);
  // Rounding can take a mantissa such as 9.9999 up to 1.000e+1, which carries into the exponent.
  const [mantissa, carry] = unrounded.toExponential(decimals).split('e');
  return { mantissa, exponent: digits.length - 1 + Number(carry) };
}

/** The common logarithm of a whole number above 0, of any length. */
export function log10Of(value: bigint): number {
  const digits = String(value);
  const leading = digits.slice(0, LEADING_DIGITS);
  return Math.log10(Number(leading)) + digits.length - leading.length;
}
