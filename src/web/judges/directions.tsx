import type { ReactNode } from 'react';
import type { Reading } from '../../rankings/reading/types.js';
import { listOfNames, namesIn } from '../../text/lists.js';
import { labels } from './options.js';

interface Props {
  readonly reading?: Reading;
  readonly value: string;
  readonly onChange: (value: string) => void;
}

/** The judges who give numbers. Two of one name go by their positions. */
function scorersOf({ judges, specification: { layout } }: Reading): string[] {
  if (!layout || layout.startsWith('orderings')) return [];
  const isDistinct = new Set(judges.map((name) => name.toLowerCase())).size === judges.length;
  return judges.map((name, j) => (isDistinct ? name : String(j + 1)));
}

/** A box for each judge, and for any name left from other lists, so that it can be cleared. */
export function Directions({ reading, value, onChange }: Props): ReactNode {
  const scorers = reading ? scorersOf(reading) : [];
  const isImplied = !value && reading?.specification.highestFirst === true;
  const highest = isImplied ? scorers : namesIn(value);
  const names = [...new Set([...scorers, ...highest])];
  const turn = (judge: string): void =>
    onChange(listOfNames(names.filter((name) => highest.includes(name) !== (name === judge))));
  return (
    names.length > 0 && (
      <fieldset>
        <legend>{labels['highest-first']}: whose highest number is the best?</legend>
        {names.map((name) => (
          <label key={name}>
            <input type="checkbox" checked={highest.includes(name)} onChange={() => turn(name)} />
            {name}
          </label>
        ))}
      </fieldset>
    )
  );
}
