// Results in words, for the command line and the explorer.

/** Four digits, and none dropped before the point. */
export function figure(value: number): string {
  const digits = Math.max(4, String(Math.round(Math.abs(value))).length);
  return String(Number(value.toPrecision(Math.min(21, digits))));
}

export const twoDigits = (value: number): string =>
  value.toLocaleString('en', {
    maximumSignificantDigits: 2,
    ...(value >= 1e6 && { notation: 'compact', compactDisplay: 'long' }),
  });

interface PValue {
  readonly pValue: number;
  readonly log10PValue: number;
  readonly relativeStandardError?: number | null;
}

/** From its logarithm where it is small, so that it never shows as 0. A simulated one gets two digits. */
export function pValueText({ pValue, log10PValue, relativeStandardError }: PValue): string {
  const digits = relativeStandardError == null ? 4 : 2;
  if (pValue >= 1e-4) return String(Number(pValue.toPrecision(digits)));
  const exponent = Math.floor(log10PValue);
  const [mantissa, carry] = (10 ** (log10PValue - exponent)).toExponential(digits - 1).split('e');
  return `${mantissa}e${exponent + Number(carry)}`;
}
