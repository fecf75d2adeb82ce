import { useState, type ReactNode } from 'react';
import type { BuildingSequencesQuery, RequestOptions } from '../../client/index.js';
import { csvOf } from '../../text/csv.js';
import { api, useAnswer } from '../api.js';
import { Problem } from '../components/controls.js';
import { grouped } from '../figures.js';
import { save } from '../save.js';

/** The page holds the whole file before it is saved. */
const MOST_SEQUENCES = 100_000;

interface Props {
  readonly n: number;
  readonly area: number;
  readonly total?: bigint;
}

async function download({ n, area }: Props, options: RequestOptions): Promise<void> {
  const { pageSize: first } = await api().limits(undefined, options);
  const parts = [csvOf([['blocks', 'm(a)', 'perm(a)', 'P(a)']])];
  for (let after: string | null = null, more = true; more;) {
    const { nodes, pageInfo }: BuildingSequencesQuery['buildingSequences'] =
      await api().buildingSequences({ n, area, first, after }, options);
    const rows = nodes.map(({ blocks, pathCount, pathWeight, permutationCount }) =>
      [blocks.join(' '), pathCount, pathWeight, permutationCount].map(String),
    );
    parts.push(csvOf(rows));
    [after, more] = [pageInfo.endCursor, pageInfo.hasNextPage];
  }
  save(`sequences-${n}-${area}.csv`, new Blob(parts, { type: 'text/csv' }));
}

/** Give it the set as its key. */
export function Download(props: Props): ReactNode {
  const { n, area, total } = props;
  const [clicks, setClicks] = useState(0);
  const { loading, error } = useAnswer(
    async (options) => clicks > 0 && download(props, options),
    [clicks],
  );
  if (total === undefined || total > MOST_SEQUENCES)
    return (
      <p>
        This page downloads up to {grouped(MOST_SEQUENCES)} sequences.{' '}
        <code>
          disarray sequences {n} {area}
        </code>{' '}
        prints any number.
      </p>
    );
  const isBusy = loading && clicks > 0;
  return (
    <>
      <div className="controls">
        <button disabled={isBusy} onClick={() => setClicks(clicks + 1)}>
          {isBusy ? 'Downloading…' : 'Download all as CSV'}
        </button>
      </div>
      <Problem error={error} />
    </>
  );
}
