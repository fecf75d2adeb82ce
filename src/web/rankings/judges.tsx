import { useMemo, type ReactNode } from 'react';
import { navigate, useAddress } from '../address.js';
import { api, useAnswer } from '../api.js';
import { Choice, Shown } from '../components/controls.js';
import { WindowedTable } from '../components/windowed-table.js';
import { decimal } from '../figures.js';
import type { Jury } from './jury.js';
import { alternatives, pValueOf, type Alternative } from './test-wording.js';

/** A longer menu is of no use, and slows the page. */
const MOST_REFERENCES = 1000;

export function Furthest({ jury, distances }: { jury: Jury; distances: number[] }): ReactNode {
  const { judges, weights } = jury.given;
  const order = useMemo(
    () => [...distances.keys()].sort((a, b) => distances[b] - distances[a]),
    [distances],
  );
  const isWeighted = weights.some((weight) => weight !== 1);
  return (
    <div className="furthest">
      <p>Each judge’s distance from the consensus, furthest first.</p>
      <WindowedTable
        label="Distances from the consensus"
        headings={['Judge', 'Distance', ...(isWeighted ? ['Weight'] : [])]}
        count={order.length}
        row={(at) => [
          judges[order[at]],
          decimal(distances[order[at]]),
          ...(isWeighted ? [decimal(weights[order[at]], 6)] : []),
        ]}
      />
      <small>
        {jury.isMerged && 'Judges who rank alike share a row. '}
        These have no p-values: one against a consensus that includes the judge means nothing.
      </small>
    </div>
  );
}

export function Against({
  jury,
  alternative,
}: {
  jury: Jury;
  alternative: Alternative;
}): ReactNode {
  const { judges } = jury.given;
  const judge = useAddress().params.get('reference') ?? '';
  const isOffered = judges.length > 1 && judges.length <= MOST_REFERENCES;
  const answer = useAnswer(
    async (options) => {
      if (!isOffered || !judges.includes(judge)) return undefined;
      const tests = await api().against({ ...jury.given, judge, alternative }, options);
      return [...tests].sort((a, b) => a.test.distance - b.test.distance);
    },
    [jury, judge, alternative],
  );
  if (judges.length === 1) return null;
  if (!isOffered)
    return (
      <p>
        To test this many judges against one, run <code>disarray consensus --reference</code>.
      </p>
    );
  return (
    <div className="against">
      <Choice
        label="Test the others against a reference judge"
        options={{ '': 'None', ...Object.fromEntries(judges.map((name) => [name, name])) }}
        value={judge}
        onChange={({ target }) => navigate({ reference: target.value })}
      />
      <Shown answer={answer}>
        {(tests) => (
          <>
            <WindowedTable
              label="Tests against the reference"
              headings={['Judge', 'Distance', 'p-value']}
              count={tests.length}
              row={(i) => {
                const { distance, significance } = tests[i].test;
                const mark = significance.method === 'EXACT' ? '' : '≈ ';
                return [tests[i].judge, decimal(distance), mark + pValueOf(significance)];
              }}
            />
            <small>
              The Sum of Ranking Differences from {judge}, closest first. Alternative:{' '}
              {alternatives[alternative].toLowerCase()}. A p-value is exact unless marked ≈, and is
              not adjusted for the number of tests.
            </small>
          </>
        )}
      </Shown>
    </div>
  );
}
