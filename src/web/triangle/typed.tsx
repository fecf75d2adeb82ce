// These fields keep their text in the address as it is typed, so that the two cannot disagree.
import type { ReactNode } from 'react';
import { navigate, useAddress } from '../address.js';
import { NumberField } from '../components/controls.js';
import { attempt, readNumber, type Reading } from '../inputs.js';

/** Stands for an emptied field: an absent parameter would bring its default back. */
const BLANK = ' ';

type Typed = Reading<number> & { name: string; label: string; text: string; min: number };

export function useTyped(name: string, label: string, initial: number, min = 0): Typed {
  const given = useAddress().params.get(name) ?? String(initial);
  const text = given === BLANK ? '' : given;
  return { name, label, text, min, ...attempt(() => readNumber(label, text, { min })) };
}

export function TypedField({
  typed: { name, label, text, min, error },
}: {
  typed: Typed;
}): ReactNode {
  return (
    <NumberField
      label={label}
      value={text}
      min={min}
      onChange={({ target }) =>
        navigate({ [name]: target.value || BLANK }, { run: name, replace: error !== undefined })
      }
    />
  );
}
