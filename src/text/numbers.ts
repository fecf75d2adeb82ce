// Numbers as people type them, on the command line and in the explorer.

export const WHOLE_NUMBER_FORMS = 'such as 1000, 1,000, 1_000, 1e6 or 10^9';

const PLAIN = /^(\d+|[1-9]\d{0,2}(,\d{3})+|\d+(_\d+)+)$/;
const SCIENTIFIC = /^(\d+)(?:\.(\d+))?e\+?(\d{1,2})$/i;
const POWER = /^(\d{1,16})(?:\^|\*\*)(\d{1,2})$/;
const DECIMAL = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

function magnitudeOf(text: string): bigint | undefined {
  if (PLAIN.test(text)) return BigInt(text.replace(/[,_]/g, ''));
  const power = POWER.exec(text);
  if (power) return BigInt(power[1]) ** BigInt(power[2]);
  const [, whole, decimals = '', exponent] = SCIENTIFIC.exec(text) ?? [];
  if (!whole) return undefined;
  const [scaled, unit] = [
    BigInt(whole + decimals) * 10n ** BigInt(exponent),
    10n ** BigInt(decimals.length),
  ];
  return scaled % unit === 0n ? scaled / unit : undefined;
}

/** Undefined for anything that is not exactly one safe whole number: 1,5 and 1.000 are not guessed at. */
export function parseWholeNumber(typed: string): number | undefined {
  const [, sign, digits = ''] = /^([-−+]?)(.{1,40})$/.exec(typed.trim()) ?? [];
  const magnitude = magnitudeOf(digits);
  if (magnitude === undefined || magnitude > Number.MAX_SAFE_INTEGER) return undefined;
  return Number(sign === '-' || sign === '−' ? -magnitude : magnitude);
}

/** 1,250 could have a decimal comma, so thousands are not read here. */
export function parseDecimal(text: string): number | undefined {
  return DECIMAL.test(text) && Number.isFinite(Number(text)) ? Number(text) : undefined;
}
