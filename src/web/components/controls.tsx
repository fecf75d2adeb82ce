// The forms, fields and buttons that all views share.
import { useEffect, useState, type ComponentProps, type ReactNode } from 'react';
import { attempt, readWholeNumber, type Range } from '../inputs.js';

interface FormProps {
  readonly className?: string;
  readonly onSubmit: () => void;
  /** Is called when any of the fields is edited. */
  readonly onInput?: () => void;
  readonly children: ReactNode;
}

/** A form that is handled in the page. Submitting it loads no other page. */
export function Form({ className, onSubmit, onInput, children }: FormProps): ReactNode {
  return (
    <form
      className={className}
      onInput={onInput}
      onSubmit={(event) => {
        event.preventDefault();
        onSubmit();
      }}
    >
      {children}
    </form>
  );
}

type ButtonProps = { readonly isUnavailable: boolean } & ComponentProps<'button'>;

/**
 * A button that does nothing while it is unavailable. The attribute `disabled` is not used, because
 * a button that has the keyboard's focus would lose it.
 */
export function Button({ isUnavailable, onClick, ...button }: ButtonProps): ReactNode {
  return (
    <button
      {...button}
      aria-disabled={isUnavailable}
      onClick={isUnavailable ? (event) => event.preventDefault() : onClick}
    />
  );
}

type FieldProps = { readonly label: string } & ComponentProps<'input'>;

/** An input with its label. */
export function Field({ label, ...input }: FieldProps): ReactNode {
  return (
    <label>
      {label}
      <input {...input} />
    </label>
  );
}

type NumberFieldProps = Omit<FieldProps, keyof Range> & Range & { readonly value: string };

/**
 * A field for a whole number, which is marked invalid while its text is anything else. It takes any
 * text, since a browser's own number field silently drops the characters that it does not accept,
 * as in 1,5 or 10^9.
 */
export function NumberField({ min, max, ...input }: NumberFieldProps): ReactNode {
  const { error } = attempt(() => readWholeNumber(input.label, input.value, { min, max }));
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

interface CheckboxProps {
  readonly label: string;
  readonly checked: boolean;
  readonly onToggle: () => void;
}

/** A checkbox with its label. */
export function Checkbox({ label, checked, onToggle }: CheckboxProps): ReactNode {
  return (
    <label>
      <input type="checkbox" checked={checked} onChange={onToggle} />
      {label}
    </label>
  );
}

interface SelectProps extends ComponentProps<'select'> {
  readonly label: string;
  /** The text to show for each value. */
  readonly options: Record<string, string>;
}

/** A menu with its label. */
export function Select({ label, options, ...select }: SelectProps): ReactNode {
  // The URL may give any value. An unknown value needs an option of its own, or the menu would show
  // its first option instead.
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

/**
 * Makes the options of a menu in which each name is its own value, after a first option for no
 * choice.
 */
export function optionsFromNames(
  noChoice: string,
  names: readonly string[],
): Record<string, string> {
  return { '': noChoice, ...Object.fromEntries(names.map((name) => [name, name])) };
}

/** A button that copies a text, and then says whether that worked. */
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
