import { useEffect, useState, type ComponentProps, type ReactNode } from 'react';
import type { Answer } from '../api.js';

export function Field({ label, ...input }: { label: string } & ComponentProps<'input'>): ReactNode {
  return (
    <label>
      {label}
      <input type="number" {...input} />
    </label>
  );
}

/** Reports each valid value as it is typed, and leaves a half-typed one alone. */
export function LiveField({
  label,
  value,
  max,
  onValue,
}: {
  label: string;
  value: number;
  max: number;
  onValue: (value: number) => void;
}): ReactNode {
  const [draft, setDraft] = useState<string>();
  return (
    <Field
      label={label}
      min={0}
      max={max}
      value={draft ?? value}
      onBlur={() => setDraft(undefined)}
      onChange={({ target }) => {
        const isValid = target.value !== '' && target.validity.valid;
        setDraft(isValid ? undefined : target.value);
        if (isValid) onValue(target.valueAsNumber);
      }}
    />
  );
}

export function Choice({
  label,
  options,
  ...select
}: { label: string; options: Record<string, string> } & ComponentProps<'select'>): ReactNode {
  return (
    <label>
      {label}
      <select {...select}>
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
  return error && <p role="alert">{error.message}</p>;
}

/** An answer, dimmed while the next is on its way, or what went wrong. */
export function Shown<Value>({
  answer,
  children,
}: {
  answer: Answer<Value | undefined>;
  children: (value: Value) => ReactNode;
}): ReactNode {
  if (answer.error) return <Problem error={answer.error} />;
  if (answer.value === undefined) return answer.loading && <p role="status">Working…</p>;
  return <div aria-busy={answer.loading}>{children(answer.value)}</div>;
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
      <span className="digits">{digits}</span>
    </details>
  );
}
