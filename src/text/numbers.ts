// Numbers as people type them, on the command line and in the explorer.

/** Examples of what `parseWholeNumber` accepts, for messages and help texts. */
export const WHOLE_NUMBER_FORMS = 'such as 1000, 1,000, 1_000, 1e6 or 10^9';

// The patterns bound the lengths of the text, of a base and of an exponent, so that no input makes
// the exact arithmetic slow.

/** An optional sign, which may be the typographic minus, and the rest. */
const SIGNED = /^([-−+]?)(.{1,40})$/;
/** 1000, 1,000 or 1_000. */
const PLAIN = /^(\d+|[1-9]\d{0,2}(,\d{3})+|\d+(_\d+)+)$/;
/** 1e6 or 2.5e3. */
const SCIENTIFIC = /^(\d+)(?:\.(\d+))?e\+?(\d{1,2})$/i;
/** 10^9 or 10**9. */
const POWER = /^(\d{1,16})(?:\^|\*\*)(\d{1,2})$/;
/** -0.25, .5 or 2e-3. */
const DECIMAL = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

/** Gives undefined unless the text is in scientific notation and stands for a whole number. */
function parseScientific(text: string): bigint | undefined {
  const match = SCIENTIFIC.exec(text);
  if (!match) return undefined;
  const [, whole, decimals = '', exponent] = match;
  const numerator = BigInt(whole + decimals) * 10n ** BigInt(exponent);
  const denominator = 10n ** BigInt(decimals.length);
  return numerator % denominator === 0n ? numerator / denominator : undefined;
}

function parseUnsigned(text: string): bigint | undefined {
  if (PLAIN.test(text)) return BigInt(text.replace(/[,_]/g, ''));
  const power = POWER.exec(text);
  if (!power) return parseScientific(text);
  const [, base, exponent] = power;
  return BigInt(base) ** BigInt(exponent);
}

/**
 * Parses a whole number in any of the `WHOLE_NUMBER_FORMS`. Gives undefined for anything that is
 * not exactly one safe integer: the meaning of 1,5 or 1.000 is not guessed at.
 */
export function parseWholeNumber(typed: string): number | undefined {
  const match = SIGNED.exec(typed.trim());
  if (!match) return undefined;
  const [, sign, unsigned] = match;
  const magnitude = parseUnsigned(unsigned);
  if (magnitude === undefined || magnitude > Number.MAX_SAFE_INTEGER) return undefined;
  const isNegative = sign === '-' || sign === '−';
  return Number(isNegative ? -magnitude : magnitude);
}

/**
 * Parses a finite number with a decimal point, or gives undefined. Separators of thousands are
 * refused, because the comma of 1,250 could be a decimal comma.
 */
export function parseDecimal(text: string): number | undefined {
  if (!DECIMAL.test(text)) return undefined;
  const value = Number(text);
  return Number.isFinite(value) ? value : undefined;
}
