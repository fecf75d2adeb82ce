// The slider and the field for the disorder. Most of the visible effect is at low values, so the
// disorder is the square of the slider's share of its way: the middle stands for 0.25.
import type { ReactNode } from 'react';
import { Field } from '../components/controls.js';
import { attempt, readShare } from '../inputs.js';
import { amountLabels } from './form-values.js';

/** With this many steps the first is 0.0001, and no disorder has more than four decimals. */
const SLIDER_STEPS = 100;

function disorderAt(step: number): number {
  return step ** 2 / SLIDER_STEPS ** 2;
}

function nearestStep(disorder: number): number {
  return Math.round(Math.sqrt(disorder) * SLIDER_STEPS);
}

interface Props {
  readonly text: string;
  readonly onChange: (text: string) => void;
}

/** A slider and a text field that set the same disorder. */
export function DisorderField({ text, onChange }: Props): ReactNode {
  const { value: disorder = 0, error } = attempt(() => readShare(amountLabels.disorder, text));
  return (
    <div className="disorder">
      <Field
        label={amountLabels.disorder}
        autoComplete="off"
        spellCheck={false}
        aria-invalid={error !== undefined}
        value={text}
        onChange={({ target }) => onChange(target.value)}
      />
      <input
        type="range"
        aria-label={amountLabels.disorder}
        aria-valuetext={String(disorder)}
        max={SLIDER_STEPS}
        value={nearestStep(disorder)}
        onChange={({ target }) => onChange(String(disorderAt(target.valueAsNumber)))}
      />
    </div>
  );
}
