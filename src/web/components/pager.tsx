import type { ReactNode } from 'react';
import { grouped } from '../figures.js';

interface Props {
  /** Cursors lead only forwards, so those of the pages before are kept. The last is this page's. */
  readonly cursors: readonly string[];
  readonly pageInfo: { hasNextPage: boolean; endCursor: string | null };
  readonly onTurn: (cursors: string[]) => void;
}

export function Pager({ cursors, pageInfo: { hasNextPage, endCursor }, onTurn }: Props): ReactNode {
  return (
    <div className="controls">
      <button disabled={cursors.length === 0} onClick={() => onTurn(cursors.slice(0, -1))}>
        Previous
      </button>
      <span>Page {grouped(cursors.length + 1)}</span>
      <button disabled={!hasNextPage} onClick={() => onTurn([...cursors, endCursor ?? ''])}>
        Next
      </button>
    </div>
  );
}
