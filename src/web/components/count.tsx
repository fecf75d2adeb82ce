import type { ReactNode } from 'react';
import { formatGrouped, toScientific } from '../format.js';

/** A longer number is hard to take in, and would crowd its line or its table. */
const MAX_UNROUNDED_DIGITS = 15;

/** Shows an exact count. A long one is marked as rounded, and opens to all of its digits. */
export function Count({ value }: { value: bigint }): ReactNode {
  const digits = String(value);
  if (digits.length <= MAX_UNROUNDED_DIGITS) return formatGrouped(value);
  const { mantissa, exponent } = toScientific(digits, 3);
  return (
    <details>
      <summary>
        ≈ {mantissa} × 10<sup>{exponent}</sup>
      </summary>
      <span className="digits" tabIndex={0}>
        {digits}
      </span>
    </details>
  );
}
