// The form of the Rankings view: the boxes, the reading options, and the examples.
import { useEffect, useRef, useState, type ReactNode } from 'react';
import type { Reading } from '../../reading/types.js';
import { navigate } from '../url-state.js';
import { Field, Form, NumberField, Select } from '../components/controls.js';
import type { DraftForm } from '../draft.js';
import { boxes, defaultValues, valuesToUrl, type FormValues } from './form-values.js';
import { HighestFirst } from './highest-first.js';
import { InputBoxes } from './input-boxes.js';
import { cachedFile } from './input-cache.js';
import { menus, optionLabels, type OptionName } from './reading-options.js';
import { alternatives } from './test-wording.js';

const TWO_JUDGES_EXAMPLE = [
  'Wine\tTaster 1\tTaster 2',
  'Barolo\t1\t2',
  'Chianti\t2\t1',
  'Rioja\t3\t3',
  'Malbec\t4\t6',
  'Merlot\t5\t4',
  'Syrah\t6\t5',
  'Gamay\t7\t7',
].join('\n');

const FIVE_JUDGES_EXAMPLE = [
  'Wine, A, B, C, D, E',
  'Barolo, 1, 2, 1, 3, 5',
  'Chianti, 2, 1, 3, 1, 6',
  'Rioja, 3, 3, 2, 2, 1',
  'Malbec, 4, 6, 4, 5, 2',
  'Merlot, 5, 4, 6, 4, 7',
  'Syrah, 6, 5, 5, 7, 3',
  'Gamay, 7, 7, 7, 6, 4',
].join('\n');

interface Props {
  readonly form: DraftForm<keyof FormValues>;
  /** How the boxes were last read, which names the judges. */
  readonly reading?: Reading;
  /**
   * Whether the parser refused the input and had no choices to offer, so that the user must set a
   * reading option.
   */
  readonly isRefused: boolean;
}

interface ReadingOptionsProps extends Props {
  readonly onHighestFirst: (value: string) => void;
}

/** The reading options are folded away, and open by themselves when the input is refused. */
function ReadingOptions(props: ReadingOptionsProps): ReactNode {
  const { form, reading, isRefused, onHighestFirst } = props;
  const { draft, bind } = form;
  const details = useRef<HTMLDetailsElement>(null);
  useEffect(() => {
    if (isRefused) details.current!.open = true;
  }, [isRefused]);

  const optionNames = Object.keys(optionLabels) as OptionName[];
  const changedLabels = optionNames
    .filter((name) => draft[name] !== defaultValues[name])
    .map((name) => optionLabels[name]);
  const menu = (name: keyof typeof menus): ReactNode => (
    <Select label={optionLabels[name]} options={menus[name]} {...bind(name)} />
  );
  const field = (name: OptionName, placeholder: string): ReactNode => (
    <Field label={optionLabels[name]} placeholder={placeholder} {...bind(name)} />
  );

  return (
    <details ref={details}>
      <summary>
        Reading options {changedLabels.length > 0 && <small>set: {changedLabels.join(', ')}</small>}
      </summary>
      <div className="options" role="group" aria-label="How to read it">
        {menu('layout')}
        {menu('header')}
        {draft.header === 'LINE' && <NumberField label="Line" min={1} {...bind('headerLine')} />}
        {menu('missing')}
        {menu('separator')}
        {menu('decimal')}
        {field('judge', 'Its columns')}
        {field('item', 'Its columns')}
        {field('columns', 'A, B or 2, 4')}
        {field('where', 'round=final')}
        {field('skip', 'Columns')}
        {field('sheet', 'Name or number')}
        {menu('allSheets')}
        {field('weights', 'Column, or none')}
        {menu('weightsAre')}
        {field('part', 'Question or topic')}
        {field('na', 'DNF, 0')}
        {menu('repeats')}
        {field('encoding', 'Automatic')}
      </div>
      <HighestFirst reading={reading} value={draft.highestFirst} onChange={onHighestFirst} />
    </details>
  );
}

/** Whether the boxes hold anything of the user's own, which an example would overwrite. */
function hasOwnInput({ first, second, firstFile, secondFile }: FormValues): boolean {
  const isExampleOrEmpty = ['', TWO_JUDGES_EXAMPLE, FIVE_JUDGES_EXAMPLE].includes(first);
  return !isExampleOrEmpty || second !== '' || firstFile !== '' || secondFile !== '';
}

interface FormProps extends Props {
  /** The grid of the input that was last read, if it has columns. */
  readonly roleGrid: ReactNode;
  readonly onSubmitted: () => void;
}

/** Submitting the form puts its values in the URL, and the view analyses what is there. */
export function RankingsForm(props: FormProps): ReactNode {
  const { form, reading, isRefused, roleGrid, onSubmitted } = props;
  const { draft, setDraft, bind } = form;
  // The user's own drafts that examples have replaced, the latest last.
  const [replacedDrafts, setReplacedDrafts] = useState<FormValues[]>([]);

  function edit(changes: Partial<FormValues>): void {
    setDraft({ ...draft, ...changes });
  }

  function submit(changes: Partial<FormValues> = {}): void {
    const values = { ...draft, ...changes };
    // A key from before a reload names no file, and must not hide the box's text.
    for (const box of boxes) {
      if (!cachedFile(values[`${box}File`])) values[`${box}File`] = '';
    }
    setDraft(values);
    navigate(valuesToUrl(values));
    onSubmitted();
  }

  function showExample(example: string): void {
    if (hasOwnInput(draft)) setReplacedDrafts([...replacedDrafts, draft]);
    submit({ ...defaultValues, first: example, alternative: draft.alternative });
  }

  function restoreDraft(): void {
    setDraft(replacedDrafts[replacedDrafts.length - 1]);
    setReplacedDrafts(replacedDrafts.slice(0, -1));
  }

  return (
    <Form onSubmit={() => submit()}>
      <InputBoxes draft={draft} onEdit={edit} onSubmit={submit} />
      <div className="folds">
        <ReadingOptions
          form={form}
          reading={reading}
          isRefused={isRefused}
          onHighestFirst={(highestFirst) => submit({ highestFirst })}
        />
        {roleGrid}
      </div>
      <div className="controls">
        <Select label="Alternative" options={alternatives} {...bind('alternative')} />
        <button className="primary">Analyse</button>
        <button type="button" onClick={() => showExample(TWO_JUDGES_EXAMPLE)}>
          Example of two
        </button>
        <button type="button" onClick={() => showExample(FIVE_JUDGES_EXAMPLE)}>
          Example of five
        </button>
        {replacedDrafts.length > 0 && (
          <button type="button" onClick={restoreDraft}>
            Bring back my lists
          </button>
        )}
      </div>
    </Form>
  );
}
