// The controls that say how much to shuffle, and with which seed.
import type { ReactNode } from 'react';
import { Checkbox, NumberField, Select } from '../components/controls.js';
import { SEED_RANGE } from '../sampling/sets.js';
import { DisorderField } from './disorder-field.js';
import { amountLabels, ways } from './form-values.js';
import type { ShuffleForm } from './use-form.js';

const hints: Record<string, string | undefined> = {
  disorder: 'The items move least at 0, and at 1 as far as in an ordinary shuffle.',
  totalDisplacement: 'The items move exactly this many places in all. It is an even number.',
  maxMove: 'No item moves further than this many places. Programs call this maxMove.',
  ordinary: 'An item may go to any place.',
};

function Amount({ form }: { form: ShuffleForm }): ReactNode {
  const { draft, setDraft, bind } = form;
  const { by } = draft;
  if (by === 'disorder') {
    const setDisorder = (disorder: string): void => setDraft({ ...draft, disorder });
    return <DisorderField text={draft.disorder} onChange={setDisorder} />;
  }
  if (by === 'totalDisplacement' || by === 'maxMove') {
    return <NumberField label={amountLabels[by]} {...bind(by)} />;
  }
  return null;
}

/** All of the form but the list. */
export function Settings({ form }: { form: ShuffleForm }): ReactNode {
  const { draft, setDraft, bind, shuffleAgain } = form;
  const isDerangement = draft.derangement === 'yes';
  return (
    <div className="settings">
      <Select label="How much" options={ways} {...bind('by')} />
      <div>
        <Amount form={form} />
        <small>{Object.hasOwn(ways, draft.by) && hints[draft.by]}</small>
      </div>
      <Checkbox
        label="No item stays in its place (a derangement)"
        checked={isDerangement}
        onToggle={() => setDraft({ ...draft, derangement: isDerangement ? 'no' : 'yes' })}
      />
      <div className="controls">
        <NumberField label="Seed" {...SEED_RANGE} {...bind('seed')} />
        <button type="button" className="primary" onClick={shuffleAgain}>
          Shuffle again
        </button>
      </div>
    </div>
  );
}
