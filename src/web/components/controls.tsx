import { useEffect, useState, type ComponentProps, type ReactNode } from 'react';
import { advisedFor } from '../../text/advice.js';
import type { Answer } from '../api.js';
import { attempt, readNumber, type Range } from '../inputs.js';

export function Field({ label, ...input }: { label: string } & ComponentProps<'input'>): ReactNode {
  return (
    <label>
      {label}
      <input {...input} />
    </label>
  );
}

/** Takes any text, since a browser's number field drops the keys of 1,5 or 10^9 that it dislikes. */
export function NumberField({
  min,
  max,
  ...input
}: { label: string; value: string } & Range &
  Omit<ComponentProps<'input'>, keyof Range>): ReactNode {
  const { error } = attempt(() => readNumber(input.label, input.value, { min, max }));
  return (
    <Field
      autoComplete="off"
      autoCapitalize="off"
      spellCheck={false}
      aria-invalid={input.value !== '' && error !== undefined}
      {...input}
    />
  );
}

export function Choice({
  label,
  options,
  ...select
}: { label: string; options: Record<string, string> } & ComponentProps<'select'>): ReactNode {
  // Without an option of its own, an unknown value would show as the first.
  const isUnknown = typeof select.value === 'string' && !Object.hasOwn(options, select.value);
  return (
    <label>
      {label}
      <select aria-invalid={isUnknown} {...select}>
        {isUnknown && <option value={select.value}>Choose…</option>}
        {Object.entries(options).map(([value, text]) => (
          <option key={value} value={value}>
            {text}
          </option>
        ))}
      </select>
    </label>
  );
}

export function Problem({ error }: { error?: Error }): ReactNode {
  return error && <p role="alert">{advisedFor('explorer', error.message)}</p>;
}

/** An answer, or what went wrong. While its form is edited, the words of `stale` take its place. */
export function Shown<Value>({
  answer,
  stale,
  children,
}: {
  answer: Answer<Value | undefined>;
  stale?: string | false;
  children: (value: Value) => ReactNode;
}): ReactNode {
  if (stale) return <p role="status">{stale}</p>;
  if (answer.error) return <Problem error={answer.error} />;
  if (answer.value === undefined) return answer.loading && <p role="status">Working…</p>;
  return <div>{children(answer.value)}</div>;
}

export function CopyButton({ text, label }: { text: string; label: string }): ReactNode {
  const [outcome, setOutcome] = useState<string>();
  useEffect(() => setOutcome(undefined), [text]);
  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      setOutcome('Copied');
    } catch {
      setOutcome('The browser refused: select the text instead');
    }
  }
  return (
    <button type="button" aria-live="polite" onClick={() => void copy()}>
      {outcome ?? label}
    </button>
  );
}

/** All digits of a short number. A long one is marked as rounded, and opens to its digits. */
export function Count({ value }: { value: bigint }): ReactNode {
  const digits = String(value);
  if (digits.length <= 15) return value.toLocaleString('en');
  const [mantissa, carry] = Number(`${digits[0]}.${digits.slice(1, 9)}`)
    .toExponential(3)
    .split('e');
  return (
    <details>
      <summary>
        ≈ {mantissa} × 10<sup>{digits.length - 1 + Number(carry)}</sup>
      </summary>
      <span className="digits" tabIndex={0}>
        {digits}
      </span>
    </details>
  );
}
