import { useMemo, useState, type ReactNode } from 'react';
import type { Ranks } from '../../statistics/panels/data.js';
import { voterCount } from '../../statistics/panels/ties.js';
import { orderingTable, placesText } from '../../text/consensus.js';
import { csvOf } from '../../text/csv.js';
import { cautionOnPlaces, findingOf } from '../../text/findings.js';
import { api, useAnswer } from '../api.js';
import { CopyButton, Problem } from '../components/controls.js';
import { WindowedTable } from '../components/windowed-table.js';
import { decimal } from '../figures.js';
import {
  sentenceOf,
  type Agreement,
  type Concentration,
  type Consensus,
} from './consensus-wording.js';
import { Figure } from './figure.js';
import type { Jury } from './jury.js';
import { PlacesMap } from './places-map.js';

/** The intervals solve the whole problem 200 times, so past this many items they wait for a click. */
export const QUICK_ITEMS = 150;

interface Props {
  readonly ranks: Ranks;
  readonly jury: Jury;
  readonly consensus: Consensus;
  readonly top?: number;
  readonly agreement?: Agreement | null;
  readonly concentration?: Concentration | null;
}

export function Ordering({
  ranks,
  jury: { given },
  consensus,
  top,
  agreement,
  concentration,
}: Props): ReactNode {
  const { ordering, totalDistance, isUnique } = consensus;
  const items = ranks.items.length;
  const [isAsked, setAsked] = useState(items <= QUICK_ITEMS);
  const asked = useAnswer(
    async (options) => (isAsked ? api().placeIntervals({ ...given, top }, options) : undefined),
    [given, top, isAsked],
  );
  const intervals = asked.value?.placeIntervals;
  const order = useMemo(() => {
    // The names that were sent differ from those of `ranks` only where some are repeated.
    const kept = given.items.filter((_, i) =>
      given.missing === 'DROP_ITEMS'
        ? given.scores.every((scores, j) => given.weights[j] === 0 || scores[i] !== null)
        : true,
    );
    const positions = new Map(kept.map((name, i) => [name, i]));
    return ordering.flatMap((name) => positions.get(name) ?? []);
  }, [given, ordering]);
  const weight = given.weights.reduce((sum, each) => sum + each, 0);
  const judges = ranks.judges.length;
  const isWeighted = ranks.weights.some((each) => each !== 1);
  const voters = voterCount(ranks.weights);
  const finding = agreement ? findingOf(agreement, voters) : undefined;
  const sentence = sentenceOf(consensus, { judges, isWeighted, items }, finding, concentration);
  const csv = csvOf(orderingTable(ordering, intervals));
  const placesOf = (i: number): string[] =>
    intervals ? [placesText(intervals[i], ordering.length, decimal)] : [];
  return (
    <>
      <dl className="results">
        <Figure
          name="Judges"
          value={decimal(judges)}
          note={isWeighted ? `with a total weight of ${decimal(weight, 6)}` : undefined}
        />
        <Figure name="Items" value={decimal(items)} />
        <Figure
          name="Total distance"
          value={decimal(totalDistance, 6)}
          note={`the least possible, ${decimal(totalDistance / weight)} on average`}
        />
        <Figure
          name="Unique"
          value={isUnique ? 'Yes' : 'No'}
          note={
            isUnique ? 'every other order is further' : 'mean ranks, then names, chose among equals'
          }
        />
      </dl>
      <div className="pair">
        <div className="ordering">
          <WindowedTable
            label="The consensus, best first"
            headings={['Item', 'Place', ...(intervals ? ['95% interval'] : [])]}
            count={ordering.length}
            row={(i) => [ordering[i], decimal(i + 1), ...placesOf(i)]}
          />
          {intervals && (
            <small>
              An interval holds an item’s places when the judges are drawn again with replacement,
              200 times.{ordering.length < items && ' “Out” is off the list.'}{' '}
              <strong>{cautionOnPlaces(voters, items, agreement)}</strong>
            </small>
          )}
          {isAsked && asked.loading && <p role="status">Working on the intervals…</p>}
          <Problem error={asked.error} />
          {!isAsked && (
            <div className="controls">
              <button onClick={() => setAsked(true)}>Add place intervals</button>
              <small>They take a while for this many items.</small>
            </div>
          )}
        </div>
        {order.length > 0 && <PlacesMap ranks={ranks} order={order} />}
      </div>
      <div className="sentence">
        <blockquote>{sentence}</blockquote>
        <CopyButton text={sentence} label="Copy the sentence" />
        <CopyButton text={csv} label="Copy CSV" />
        <a
          href={`data:text/csv;charset=utf-8,%EF%BB%BF${encodeURIComponent(csv.replace(/\p{Surrogate}/gu, '\uFFFD'))}`}
          download="consensus.csv"
        >
          Download CSV
        </a>
      </div>
    </>
  );
}
