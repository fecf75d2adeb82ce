// Rounds results for people to read, in the same way on the command line and in the explorer.

/** The most digits that JavaScript prints of a whole number before it uses an exponent. */
const MAX_PLAIN_DIGITS = 21;

/** From a million on, "3.2 million" is easier to take in than a row of zeros. */
const MIN_SPELLED_OUT = 1e6;

/** A smaller p-value is written with an exponent, so that nobody has to count its zeros. */
const MIN_PLAIN_P_VALUE = 1e-4;

const EXACT_P_VALUE_DIGITS = 4;

/** A simulation stops at a standard error of about 2%, so further digits would be noise. */
const SIMULATED_P_VALUE_DIGITS = 2;

/** Rounds to the given number of significant digits. The result prints without trailing zeros. */
export function roundToDigits(value: number, digits: number): number {
  return Number(value.toPrecision(digits));
}

/** Writes a number with four significant digits, or with more if its whole part is longer. */
export function fourDigits(value: number): string {
  const wholeDigits = String(Math.round(Math.abs(value))).length;
  const digits = Math.min(MAX_PLAIN_DIGITS, Math.max(4, wholeDigits));
  return String(roundToDigits(value, digits));
}

/** Writes a rough amount with two significant digits, such as "1,200" or "3.2 million". */
export function twoDigits(value: number): string {
  const options: Intl.NumberFormatOptions = { maximumSignificantDigits: 2 };
  if (value >= MIN_SPELLED_OUT) {
    options.notation = 'compact';
    options.compactDisplay = 'long';
  }
  return value.toLocaleString('en', options);
}

/** A p-value, with what is needed to write it. */
export interface PValue {
  readonly pValue: number;
  /** The logarithm stays finite where `pValue` underflows to 0. */
  readonly log10PValue: number;
  /** Only a simulated p-value has a standard error. */
  readonly relativeStandardError?: number | null;
}

/** Writes a p-value. A small one is written from its logarithm, so that it never shows as 0. */
export function formatPValue({ pValue, log10PValue, relativeStandardError }: PValue): string {
  const isExact = relativeStandardError == null;
  const digits = isExact ? EXACT_P_VALUE_DIGITS : SIMULATED_P_VALUE_DIGITS;
  if (pValue >= MIN_PLAIN_P_VALUE) return String(roundToDigits(pValue, digits));

  const exponent = Math.floor(log10PValue);
  const mantissa = 10 ** (log10PValue - exponent);
  // Rounding can take a mantissa such as 9.9999 up to 1.000e+1, which carries into the exponent.
  const [rounded, carry] = mantissa.toExponential(digits - 1).split('e');
  return `${rounded}e${exponent + Number(carry)}`;
}
