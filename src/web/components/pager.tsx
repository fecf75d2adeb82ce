import type { ReactNode } from 'react';
import type { Page } from '../api.js';
import { formatGrouped } from '../format.js';

interface Props {
  /**
   * The cursor that led to each page after the first, up to the current one. The server's cursors
   * lead only forwards, so going back needs them all.
   */
  readonly cursors: readonly string[];
  readonly pageInfo: Page<unknown>['pageInfo'];
  /** Is called with the stack of cursors that leads to the page to show. */
  readonly onPageChange: (cursors: string[]) => void;
}

/** The Previous and Next buttons of a list that comes by pages. */
export function Pager({ cursors, pageInfo, onPageChange }: Props): ReactNode {
  const showPrevious = (): void => onPageChange(cursors.slice(0, -1));
  const showNext = (): void => onPageChange([...cursors, pageInfo.endCursor ?? '']);
  return (
    <div className="controls">
      <button disabled={cursors.length === 0} onClick={showPrevious}>
        Previous
      </button>
      <span>Page {formatGrouped(cursors.length + 1)}</span>
      <button disabled={!pageInfo.hasNextPage} onClick={showNext}>
        Next
      </button>
    </div>
  );
}
