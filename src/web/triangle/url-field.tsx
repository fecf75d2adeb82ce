// A number field without a form. Each keystroke goes straight into the URL, so that the field and
// the URL cannot disagree.
import type { ReactNode } from 'react';
import { navigate, useParams } from '../url-state.js';
import { NumberField } from '../components/controls.js';
import { attempt, readWholeNumber, type Attempt } from '../inputs.js';

/** Stands in the URL for an emptied field. An absent parameter would bring back the default. */
const EMPTIED = ' ';

interface Definition {
  /** The field's parameter in the URL. */
  readonly param: string;
  readonly label: string;
  /** The value while the URL has no such parameter. */
  readonly initial: number;
  /** The least value allowed, by default 0. */
  readonly min?: number;
  /** The greatest value allowed, by default that of GraphQL's Int. */
  readonly max?: number;
  /** The changes to the URL that clear whatever was chosen for the field's earlier value. */
  readonly clears?: Record<string, null>;
}

/** A field with its current text, and the number or the error that comes of reading it. */
type UrlNumber = Definition & Attempt<number> & { readonly text: string };

/** Reads a whole number from the URL. Pass the result to `UrlField` to let it be edited. */
export function useUrlNumber(definition: Definition): UrlNumber {
  const { param, label, initial, min, max } = definition;
  const given = useParams().get(param) ?? String(initial);
  const text = given === EMPTIED ? '' : given;
  return { ...definition, text, ...attempt(() => readWholeNumber(label, text, { min, max })) };
}

/** The input for a number that `useUrlNumber` reads. */
export function UrlField({ field }: { field: UrlNumber }): ReactNode {
  const { param, label, text, min, max, clears, error } = field;
  function onChange(typed: string): void {
    // Invalid text is not worth a history entry, so the next keystroke replaces its entry.
    const replace = error !== undefined;
    navigate(
      { ...clears, [param]: typed === '' ? EMPTIED : typed },
      { historyGroup: param, replace },
    );
  }
  return (
    <NumberField
      label={label}
      value={text}
      min={min}
      max={max}
      onChange={({ target }) => onChange(target.value)}
    />
  );
}
