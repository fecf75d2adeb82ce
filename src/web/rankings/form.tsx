import { useEffect, useRef, useState, type ReactNode } from 'react';
import type { Reading } from '../../reading/types.js';
import { navigate, type useDraft } from '../address.js';
import { Choice, Field, NumberField } from '../components/controls.js';
import { Boxes } from './boxes.js';
import { Directions } from './directions.js';
import { heldFile } from './held.js';
import { choices, labels } from './options.js';
import { addressOf, blank, type Question } from './question.js';

const pairExample =
  'Wine\tTaster 1\tTaster 2\nBarolo\t1\t2\nChianti\t2\t1\nRioja\t3\t3\nMalbec\t4\t6\nMerlot\t5\t4\nSyrah\t6\t5\nGamay\t7\t7';

const juryExample = [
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
  readonly form: ReturnType<typeof useDraft<keyof Question>>;
  /** How the boxes were last read, which tells the judges. */
  readonly reading?: Reading;
  /** Whether the input was refused with no choice, so that only an option could help. */
  readonly isRefused: boolean;
  /** The controls of the analysis. */
  readonly children: ReactNode;
}

export function RankingsForm({ form, reading, isRefused, children }: Props): ReactNode {
  const { draft, bind, fill } = form;
  const options = useRef<HTMLDetailsElement>(null);
  useEffect(() => {
    if (isRefused) options.current!.open = true;
  }, [isRefused]);
  const inForce = (Object.keys(labels) as (keyof typeof labels)[]).filter(
    (name) => draft[name] !== blank[name],
  );
  const [setAside, setSetAside] = useState<Question[]>([]);
  const edit = (changes: Partial<Question>): void => fill({ ...draft, ...changes });
  function submit(changes: Partial<Question> = {}): void {
    const question = { ...draft, ...changes };
    for (const key of ['firstFile', 'secondFile'] as const)
      if (!heldFile(question[key])) question[key] = '';
    fill(question);
    navigate(addressOf(question));
  }
  function showExample(example: string): void {
    const { first, second, firstFile, secondFile, alternative } = draft;
    if (
      (first && first !== pairExample && first !== juryExample) ||
      second ||
      firstFile ||
      secondFile
    )
      setSetAside([...setAside, draft]);
    submit({ ...blank, first: example, alternative });
  }
  function restore(): void {
    fill(setAside[setAside.length - 1]);
    setSetAside(setAside.slice(0, -1));
  }

  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        submit();
      }}
    >
      <Boxes draft={draft} onEdit={edit} onSubmit={submit} />
      <details ref={options}>
        <summary>
          Reading options{' '}
          {inForce.length > 0 && (
            <small>set: {inForce.map((name) => labels[name]).join(', ')}</small>
          )}
        </summary>
        <div className="options" role="group" aria-label="How to read it">
          <Choice label={labels.layout} options={choices.layout} {...bind('layout')} />
          <Choice label={labels.header} options={choices.header} {...bind('header')} />
          {draft.header === 'LINE' && <NumberField label="Line" min={1} {...bind('headerLine')} />}
          <Choice label={labels.missing} options={choices.missing} {...bind('missing')} />
          <Choice label={labels.separator} options={choices.separator} {...bind('separator')} />
          <Choice label={labels.decimal} options={choices.decimal} {...bind('decimal')} />
          <Field label={labels.columns} placeholder="A, B or 2, 4" {...bind('columns')} />
          <Field label={labels.sheet} placeholder="Name or number" {...bind('sheet')} />
          <Field label={labels.weights} placeholder="Column, or none" {...bind('weights')} />
          <Field label={labels.part} placeholder="Question or topic" {...bind('part')} />
          <Field label={labels.na} placeholder="DNF, 0" {...bind('na')} />
          <Choice label={labels.repeats} options={choices.repeats} {...bind('repeats')} />
          <Field label={labels.encoding} placeholder="Automatic" {...bind('encoding')} />
        </div>
        <Directions
          reading={reading}
          value={draft.highestFirst}
          onChange={(highestFirst) => submit({ highestFirst })}
        />
      </details>
      <div className="controls">
        {children}
        <button className="primary">Analyse</button>
        <button type="button" onClick={() => showExample(pairExample)}>
          Example of two
        </button>
        <button type="button" onClick={() => showExample(juryExample)}>
          Example of five
        </button>
        {setAside.length > 0 && (
          <button type="button" onClick={restore}>
            Bring back my lists
          </button>
        )}
      </div>
    </form>
  );
}
