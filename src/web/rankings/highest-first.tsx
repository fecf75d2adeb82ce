// The checkboxes for the judges whose highest number is their best, as with points or marks.
import type { ReactNode } from 'react';
import type { Reading } from '../../reading/types.js';
import { formatNameList, parseNameList } from '../../text/lists.js';
import { Checkbox } from '../components/controls.js';
import { EVERY_JUDGE, optionLabels } from './reading-options.js';

/** More checkboxes would crowd the form, so more judges can be switched only all together. */
const MAX_CHECKBOXES = 24;

interface Props {
  /** How the input was last read, which names the judges. */
  readonly reading?: Reading;
  /** The form's value: a list of judges, `EVERY_JUDGE`, or empty if the parser decides. */
  readonly value: string;
  readonly onChange: (value: string) => void;
}

/** Names the judges who give numbers. If two have the same name, all go by their positions. */
function judgesWithNumbers({ judges, specification: { layout } }: Reading): string[] {
  if (!layout || layout.startsWith('orderings')) return [];
  const distinctNames = new Set(judges.map((name) => name.toLowerCase()));
  if (distinctNames.size === judges.length) return [...judges];
  return judges.map((_, index) => String(index + 1));
}

/** A checkbox for each judge, and one for all of them if there are more than two. */
export function HighestFirst({ reading, value, onChange }: Props): ReactNode {
  const judges = reading ? judgesWithNumbers(reading) : [];
  const isEveryJudge =
    value === '' ? reading?.specification.highestFirst === true : value === EVERY_JUDGE;
  const offered = judges.length > MAX_CHECKBOXES ? [] : judges;
  const checked = isEveryJudge ? offered : parseNameList(value);
  // A name that is left over from another input gets a checkbox too, so that it can be cleared.
  const names = [...new Set([...offered, ...checked])];
  const offersEveryJudge = judges.length > 2 || value === EVERY_JUDGE;
  if (names.length === 0 && !offersEveryJudge) return null;

  function toggle(judge: string): void {
    const willBeChecked = (name: string): boolean =>
      name === judge ? !checked.includes(name) : checked.includes(name);
    onChange(formatNameList(names.filter(willBeChecked)));
  }

  return (
    <fieldset>
      <legend>{optionLabels.highestFirst}: whose highest number is the best?</legend>
      {offersEveryJudge && (
        <Checkbox
          label="Every judge"
          checked={isEveryJudge}
          onToggle={() => onChange(isEveryJudge ? formatNameList([]) : EVERY_JUDGE)}
        />
      )}
      {names.map((name) => (
        <Checkbox
          key={name}
          label={name}
          checked={checked.includes(name)}
          onToggle={() => toggle(name)}
        />
      ))}
    </fieldset>
  );
}
