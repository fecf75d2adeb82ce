// What the server's database holds besides whole rows, and what state it is in. A single count is
// an entry that was computed and stored without the rest of its row.
import { useState, type ReactNode } from 'react';
import type { StoredCountsQuery, TriangleKind } from '../../client/index.js';
import { formatBytes, STATE_WORDS } from '../../text/store.js';
import { useAnswer } from '../answer.js';
import { api } from '../api.js';
import { Count } from '../components/count.js';
import { ErrorMessage } from '../components/feedback.js';
import { Pager } from '../components/pager.js';
import { formatGrouped } from '../format.js';
import { entryName } from './entries.js';

const PAGE_SIZE = 10;

type StoredCounts = StoredCountsQuery['triangle']['storedCounts'];

const CONSEQUENCES = {
  WRITABLE: '',
  READ_ONLY: ' Counts are still computed, but they are not stored.',
  FULL: ' Counts are still computed, but they may not be stored.',
  CORRUPT: ' Whoever runs the server must restore a backup.',
};

interface Props {
  readonly kind: TriangleKind;
  /** Changes whenever something may have been stored, so that the figures are fetched again. */
  readonly revision: string;
  readonly onChoose: (n: number, k: number) => void;
}

/** Gives the latest value that was not undefined, so that the page does not jump while it loads. */
function useLatest<Value>(value: Value | undefined): Value | undefined {
  const [latest, setLatest] = useState(value);
  if (value !== undefined && value !== latest) setLatest(value);
  return value ?? latest;
}

/** A sentence on the database's size and state. */
export function DatabaseStatus({ revision }: Pick<Props, 'revision'>): ReactNode {
  const { value, error } = useAnswer((options) => api().status(undefined, options), [revision]);
  const status = useLatest(value);
  if (error) return <ErrorMessage error={error} />;
  if (!status) return null;
  const { version, format, databaseBytes, database } = status;
  return (
    <p className="hint" role={database === 'CORRUPT' ? 'alert' : undefined}>
      The database has {formatBytes(Number(databaseBytes))} in format {format}, and is{' '}
      {STATE_WORDS[database]}.{CONSEQUENCES[database]} The server is Disarray {version}.
    </p>
  );
}

function CountList(props: Omit<Props, 'revision'> & Pick<StoredCounts, 'nodes'>): ReactNode {
  const { kind, nodes, onChoose } = props;
  function show(n: number, k: number): void {
    onChoose(n, k);
    scrollTo({ top: 0 });
  }
  return (
    <ul className="single-counts" aria-label="Single counts">
      {nodes.map(({ n, k, count }) => (
        <li key={`${n} ${k}`}>
          <button onClick={() => show(n, k)}>{entryName({ kind, n, k })}</button>
          <Count value={count} />
        </li>
      ))}
    </ul>
  );
}

function describeTotal(total: bigint): string {
  if (total === 0n) return 'No single counts are stored';
  return total === 1n
    ? '1 single count is stored'
    : `${formatGrouped(total)} single counts are stored`;
}

/** The single counts of one triangle, page by page. */
export function SingleCounts({ kind, revision, onChoose }: Props): ReactNode {
  const [cursors, setCursors] = useState<string[]>([]);
  const { value, error } = useAnswer(
    (options) => api().storedCounts({ kind, first: PAGE_SIZE, after: cursors.at(-1) }, options),
    [kind, cursors, revision],
  );
  const page = useLatest(value);
  if (error) return <ErrorMessage error={error} />;
  if (!page) return null;
  const hasSeveralPages = page.totalCount > PAGE_SIZE || cursors.length > 0;
  return (
    <section>
      <h2>{describeTotal(page.totalCount)}</h2>
      <p className="hint">An entry beyond the stored rows is kept once someone has counted it.</p>
      {page.nodes.length > 0 && <CountList kind={kind} nodes={page.nodes} onChoose={onChoose} />}
      {hasSeveralPages && (
        <Pager cursors={cursors} pageInfo={value?.pageInfo} onPageChange={setCursors} />
      )}
    </section>
  );
}
