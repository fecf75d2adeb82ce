import { useMemo, type ReactNode } from 'react';
import type { Ranks } from '../../statistics/panels/data.js';
import { rowsOf } from '../../statistics/panels/ranks.js';
import { LEVEL } from '../../text/findings.js';
import { api, useAnswer } from '../api.js';
import { CopyButton, Shown } from '../components/controls.js';
import { decimal } from '../figures.js';
import { Figure } from './figure.js';
import { NullPlot } from './null-plot.js';
import { alternatives, methodOf, pValueOf, sentenceOf } from './test-wording.js';
import type { Alternative, Test } from './test-wording.js';

interface Props {
  readonly ranks: Ranks;
  readonly alternative: Alternative;
}

interface Pair {
  readonly x: number[];
  readonly y: number[];
  readonly asRanks: true;
}

/** The footrule test of two judges. */
export function TestResult({ ranks, alternative }: Props): ReactNode {
  const pair = useMemo((): Pair => {
    const [x, y] = rowsOf(ranks);
    return { x, y, asRanks: true };
  }, [ranks]);
  const answer = useAnswer(
    async (options) => {
      // Far past this limit, the server could say only that the request is too large.
      const { objectLength } = await api().limits(undefined, options);
      if (pair.x.length > objectLength) {
        throw new Error(
          `This server tests up to ${decimal(objectLength)} items, but there are ${decimal(pair.x.length)}.`,
        );
      }
      return api().testRankings({ ...pair, alternative }, options);
    },
    [pair, alternative],
  );
  return (
    <section aria-live="polite">
      <h2>Result</h2>
      <Shown answer={answer}>
        {(test) => <Findings {...{ test, pair, alternative }} judges={ranks.judges} />}
      </Shown>
    </section>
  );
}

interface FindingsProps {
  readonly test: Test;
  readonly pair: Pair;
  readonly judges: readonly string[];
  readonly alternative: Alternative;
}

/** The distribution is asked for apart from the test, so that its refusal does not lose the test. */
function Findings({ test, pair, judges, alternative }: FindingsProps): ReactNode {
  const distribution = useAnswer((options) => api().distributionOfRankings(pair, options), [pair]);
  const critical = useAnswer(
    (options) => criticalValues(pair, alternative, options),
    [pair, alternative],
  );
  const { n, distance, expectedDistance, coefficient, significance } = test;
  const sentence = sentenceOf(test, judges, alternative);
  return (
    <>
      <dl className="results">
        <Figure
          name="Items"
          value={decimal(n)}
          note={test.hasTies ? 'with ties' : 'without ties'}
        />
        <Figure
          name="Distance"
          value={decimal(distance)}
          note={`${decimal(expectedDistance)} expected by chance`}
        />
        <Figure
          name="Coefficient"
          value={coefficient === null ? 'None' : decimal(coefficient, 3)}
          note={coefficient === null ? 'all items are tied' : '1 if equal, 0 by chance'}
        />
        <Figure
          name={`p-value, ${alternatives[alternative].toLowerCase()}`}
          value={`${significance.method === 'EXACT' ? '' : '≈ '}${pValueOf(significance)}`}
          note={methodOf(significance)}
        />
        <Figure
          name={`Critical value, ${100 * LEVEL}%`}
          {...(critical.value ?? {
            value: critical.error ? '–' : '…',
            note: critical.error?.message,
          })}
        />
      </dl>
      <Shown answer={distribution}>
        {(found) => <NullPlot distribution={found} observed={distance} />}
      </Shown>
      <div className="sentence">
        <blockquote>{sentence}</blockquote>
        <CopyButton text={sentence} label="Copy the sentence" />
      </div>
    </>
  );
}

/** A two-sided test has one on each side, at half the level. */
async function criticalValues(
  pair: Pair,
  alternative: Alternative,
  options: { signal: AbortSignal },
): Promise<{ value: string; note: string }> {
  const sides =
    alternative === 'TWO_SIDED' ? (['AGREEMENT', 'DISAGREEMENT'] as const) : [alternative];
  const level = LEVEL / sides.length;
  const found = await Promise.all(
    sides.map((side) =>
      api().criticalValueOfRankings({ ...pair, level, alternative: side }, options),
    ),
  );
  const bounds = found.flatMap(({ criticalValue }, i) =>
    criticalValue === null
      ? []
      : `${sides[i] === 'AGREEMENT' ? '≤' : '≥'}\u00a0${decimal(criticalValue)}`,
  );
  if (bounds.length === 0) return { value: 'None', note: 'no distance is that rare' };
  return { value: bounds.join(' or '), note: found[0].method.toLowerCase() };
}
