import type { ReactNode } from 'react';
import type { Reading } from '../../reading/types.js';
import { listOfNames, namesIn } from '../../text/lists.js';
import { EVERY_JUDGE, labels } from './options.js';

/** More judges than this are turned round only together. */
const MOST_BOXES = 24;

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
  const isAll = value ? value === EVERY_JUDGE : reading?.specification.highestFirst === true;
  const offered = scorers.length > MOST_BOXES ? [] : scorers;
  const highest = isAll ? offered : namesIn(value);
  const names = [...new Set([...offered, ...highest])];
  const hasBoxForAll = scorers.length > 2 || value === EVERY_JUDGE;
  const turn = (judge: string): void =>
    onChange(listOfNames(names.filter((name) => highest.includes(name) !== (name === judge))));
  return (
    (names.length > 0 || hasBoxForAll) && (
      <fieldset>
        <legend>{labels.highestFirst}: whose highest number is the best?</legend>
        {hasBoxForAll && (
          <label>
            <input
              type="checkbox"
              checked={isAll}
              onChange={() => onChange(isAll ? listOfNames([]) : EVERY_JUDGE)}
            />
            Every judge
          </label>
        )}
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
