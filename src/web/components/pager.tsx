import type { ReactNode } from 'react';
import type { Page } from '../api.js';
import { formatGrouped } from '../format.js';
import { Button } from './controls.js';

interface Props {
  /**
   * The cursor that led to each page after the first, up to the current one. The server's cursors
   * lead only forwards, so going back needs them all.
   */
  readonly cursors: readonly string[];
  /** Undefined while the page is on its way, and if it has failed. */
  readonly pageInfo?: Page<unknown>['pageInfo'];
  /** Is called with the stack of cursors that leads to the page to show. */
  readonly onPageChange: (cursors: string[]) => void;
}

/**
 * The Previous and Next buttons of a list that comes by pages. It must stay mounted while a page
 * loads, so that the button that was pressed keeps the keyboard's focus.
 */
export function Pager({ cursors, pageInfo, onPageChange }: Props): ReactNode {
  const showPrevious = (): void => onPageChange(cursors.slice(0, -1));
  const showNext = (): void => onPageChange([...cursors, pageInfo?.endCursor ?? '']);
  return (
    <div className="controls">
      <Button isUnavailable={cursors.length === 0} onClick={showPrevious}>
        Previous
      </Button>
      <span aria-live="polite">Page {formatGrouped(cursors.length + 1)}</span>
      <Button isUnavailable={!pageInfo?.hasNextPage} onClick={showNext}>
        Next
      </Button>
    </div>
  );
}
