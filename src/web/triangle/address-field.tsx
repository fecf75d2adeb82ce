// A number field without a form. Each key goes straight into the address, so that the field and
// the address cannot disagree.
import type { ReactNode } from 'react';
import { navigate, useParams } from '../address.js';
import { NumberField } from '../components/controls.js';
import { attempt, readWholeNumber, type Attempt } from '../inputs.js';

/** Stands in the address for an emptied field. An absent parameter would bring back the default. */
const EMPTIED = ' ';

interface Definition {
  /** The field's parameter in the address. */
  readonly param: string;
  readonly label: string;
  /** The value while the address has no such parameter. */
  readonly initial: number;
  /** The least value allowed, by default 0. */
  readonly min?: number;
}

/** A field with its present text, and the number or the error that comes of reading it. */
type AddressNumber = Definition & Attempt<number> & { readonly text: string };

/** Reads a whole number from the address. Pass the result to `AddressField` to let it be edited. */
export function useAddressNumber(definition: Definition): AddressNumber {
  const { param, label, initial, min } = definition;
  const given = useParams().get(param) ?? String(initial);
  const text = given === EMPTIED ? '' : given;
  return { ...definition, text, ...attempt(() => readWholeNumber(label, text, { min })) };
}

/** The input for a number that `useAddressNumber` reads. */
export function AddressField({ field }: { field: AddressNumber }): ReactNode {
  const { param, label, text, min, error } = field;
  function onChange(typed: string): void {
    // A text that could not be read is not worth going back to, so the next key replaces it.
    const replace = error !== undefined;
    navigate({ [param]: typed === '' ? EMPTIED : typed }, { historyGroup: param, replace });
  }
  return (
    <NumberField
      label={label}
      value={text}
      min={min}
      onChange={({ target }) => onChange(target.value)}
    />
  );
}
