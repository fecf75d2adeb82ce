import { useState, type ReactNode } from 'react';
import { navigate, type useDraft } from '../address.js';
import { Choice, Field, NumberField } from '../components/controls.js';
import { Boxes } from './boxes.js';
import { heldFile } from './held.js';
import { choices, labels, listOfNames, namesIn } from './options.js';
import { addressOf, blank, type Question } from './question.js';

const example =
  'Wine\tTaster 1\tTaster 2\nBarolo\t1\t2\nChianti\t2\t1\nRioja\t3\t3\nMalbec\t4\t6\nMerlot\t5\t4\nSyrah\t6\t5\nGamay\t7\t7';

interface Props {
  readonly form: ReturnType<typeof useDraft<keyof Question>>;
  /** The judges who are known to give numbers, so that they have a direction. */
  readonly scorers: readonly string[];
  /** The controls of the analysis. */
  readonly children: ReactNode;
}

export function RankingsForm({ form: { draft, bind, fill }, scorers, children }: Props): ReactNode {
  const [setAside, setSetAside] = useState<Question[]>([]);
  const edit = (changes: Partial<Question>): void => fill({ ...draft, ...changes });
  function submit(changes: Partial<Question> = {}): void {
    const question = { ...draft, ...changes };
    for (const key of ['firstFile', 'secondFile'] as const)
      if (!heldFile(question[key])) question[key] = '';
    fill(question);
    navigate(addressOf(question));
  }
  function showExample(): void {
    const { first, second, firstFile, secondFile, alternative } = draft;
    if ((first && first !== example) || second || firstFile || secondFile)
      setSetAside([...setAside, draft]);
    submit({ ...blank, first: example, alternative });
  }
  function restore(): void {
    fill(setAside[setAside.length - 1]);
    setSetAside(setAside.slice(0, -1));
  }

  const highest = namesIn(draft.highestFirst);
  const directed = [...new Set([...scorers, ...highest])];
  function turn(judge: string): void {
    const turned = directed.filter((name) => highest.includes(name) !== (name === judge));
    submit({ highestFirst: listOfNames(turned) });
  }
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        submit();
      }}
    >
      <Boxes draft={draft} onEdit={edit} onSubmit={submit} />
      <div className="options" role="group" aria-label="How to read it">
        <Choice label={labels.layout} options={choices.layout} {...bind('layout')} />
        <Choice label={labels.header} options={choices.header} {...bind('header')} />
        {draft.header === 'LINE' && <NumberField label="Line" min={1} {...bind('headerLine')} />}
        <Choice label={labels.missing} options={choices.missing} {...bind('missing')} />
        <Choice label={labels.separator} options={choices.separator} {...bind('separator')} />
        <Choice label={labels.decimal} options={choices.decimal} {...bind('decimal')} />
        <Field label={labels.columns} placeholder="Names, or 1, 3, 4" {...bind('columns')} />
        <Field label={labels.sheet} placeholder="Name or number" {...bind('sheet')} />
        <Field label={labels.weights} placeholder="Column, or none" {...bind('weights')} />
        <Field label={labels.encoding} placeholder="As windows-1250" {...bind('encoding')} />
      </div>
      {directed.length > 0 && (
        <fieldset>
          <legend>{labels['highest-first']}: whose highest number is the best?</legend>
          {directed.map((judge) => (
            <label key={judge}>
              <input
                type="checkbox"
                checked={highest.includes(judge)}
                onChange={() => turn(judge)}
              />
              {judge}
            </label>
          ))}
        </fieldset>
      )}
      <div className="controls">
        {children}
        <button className="primary">Test</button>
        <button type="button" onClick={showExample}>
          Show an example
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
