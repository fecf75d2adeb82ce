import { useMemo, useState, type ReactNode } from 'react';
import type { Ranks } from '../../statistics/panels/data.js';
import { voterCount } from '../../statistics/panels/ties.js';
import { orderingTable, placesText } from '../../text/consensus.js';
import { csvOf } from '../../text/csv.js';
import { cautionOnPlaces, doAgree, findingOf } from '../../text/findings.js';
import { navigate, useAddress, useDraft } from '../address.js';
import { api, useAnswer, type Answer } from '../api.js';
import { CopyButton, NumberField, Problem, Shown } from '../components/controls.js';
import { WindowedTable } from '../components/windowed-table.js';
import { decimal } from '../figures.js';
import { readNumber } from '../inputs.js';
import {
  sentenceOf,
  type Agreement,
  type Concentration,
  type Consensus,
} from './consensus-wording.js';
import { Figure } from './figure.js';
import { Against, Furthest } from './judges.js';
import type { Jury } from './jury.js';
import { PlacesMap } from './places-map.js';
import type { Alternative } from './test-wording.js';
import { Theta } from './theta.js';

/** The intervals solve the whole problem 200 times, so past this many items they wait for a click. */
const QUICK_ITEMS = 150;
/** So does theta, which also draws each voter's ranks some hundred times, and so waits past this many of them. */
const QUICK_RANKS = 100_000;

interface Props {
  readonly ranks: Ranks;
  readonly jury: Jury;
  readonly alternative: Alternative;
}

/** Each part is asked for apart, so that a slow or refused one loses no other. */
export function ConsensusResult({ ranks, jury, alternative }: Props): ReactNode {
  const topText = useAddress().params.get('top') ?? '';
  const form = useDraft({ top: topText });
  const answer = useAnswer(
    async (options) => {
      const top = topText.trim() ? readNumber('Top', topText, { min: 1 }) : undefined;
      return { top, consensus: await api().consensus({ ...jury.given, top }, options) };
    },
    [jury, topText],
  );
  const agreement = useAnswer((options) => api().agreement(jury.given, options), [jury]);
  const [n, voters] = [ranks.items.length, voterCount(ranks.weights)];
  const [thetaAskedOf, setThetaAskedOf] = useState<Jury>();
  const isThetaAsked = thetaAskedOf === jury || (n <= QUICK_ITEMS && n * voters <= QUICK_RANKS);
  const concentration = useAnswer(
    async (options) => (isThetaAsked ? api().concentration(jury.given, options) : undefined),
    [jury, isThetaAsked],
  );
  // No ordering is shown before it is known whether it means anything.
  if (agreement.loading) return <p role="status">Working…</p>;
  return (
    <>
      <Finding answer={agreement} voters={voters} />
      <section>
        <div className="title">
          <h2>Consensus</h2>
          <form
            className="controls top"
            onSubmit={(event) => {
              event.preventDefault();
              navigate(form.draft);
            }}
          >
            <NumberField label="Top" placeholder="All ranked" min={1} {...form.bind('top')} />
            <button>Apply</button>
          </form>
        </div>
        <Shown answer={answer} stale={form.isEdited && 'Press Apply for this many places.'}>
          {(found) => (
            <Findings
              {...found}
              {...{ ranks, jury }}
              agreement={agreement.value}
              concentration={concentration.value}
            />
          )}
        </Shown>
      </section>
      <section>
        <h2>Judges</h2>
        <div className="pair">
          {answer.value && !form.isEdited && (
            <Furthest jury={jury} distances={answer.value.consensus.distances} />
          )}
          <Against jury={jury} alternative={alternative} />
        </div>
      </section>
      {agreement.value && (
        <Theta
          n={n}
          agreement={agreement.value}
          answer={concentration}
          onAsk={isThetaAsked ? undefined : () => setThetaAskedOf(jury)}
        />
      )}
    </>
  );
}

function Finding({
  answer,
  voters,
}: {
  answer: Answer<Agreement | null>;
  voters: number;
}): ReactNode {
  const { value, error } = answer;
  // Rankings that allow no test are no fault of the user's.
  const hasNone = error && 'code' in error && error.code === 'BAD_USER_INPUT';
  if (!value)
    return hasNone ? <p className="finding">{error.message}</p> : <Problem error={error} />;
  return (
    <p className={doAgree(value) ? 'finding agreed' : 'finding'}>{findingOf(value, voters)}</p>
  );
}

interface FindingsProps extends Omit<Props, 'alternative'> {
  readonly consensus: Consensus;
  readonly top?: number;
  readonly agreement?: Agreement | null;
  readonly concentration?: Concentration | null;
}

function Findings({
  ranks,
  jury: { given },
  consensus,
  top,
  agreement,
  concentration,
}: FindingsProps): ReactNode {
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
