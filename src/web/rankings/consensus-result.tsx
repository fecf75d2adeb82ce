import { useState, type ReactNode } from 'react';
import type { Ranks } from '../../statistics/panels/data.js';
import { voterCount } from '../../statistics/panels/ties.js';
import { doAgree, findingOf } from '../../text/findings.js';
import { navigate, useAddress, useDraft } from '../address.js';
import { api, useAnswer, type Answer } from '../api.js';
import { NumberField, Problem, Shown } from '../components/controls.js';
import { readNumber } from '../inputs.js';
import type { Agreement } from './consensus-wording.js';
import { Against, Furthest } from './judges.js';
import type { Jury } from './jury.js';
import { Ordering, QUICK_ITEMS } from './ordering.js';
import type { Alternative } from './test-wording.js';
import { Theta } from './theta.js';

/** Theta waits for a click as the intervals do, and also past this many ranks, each of which it draws some hundred times. */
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
            <Ordering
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
