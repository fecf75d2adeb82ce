// Keeps the page's list of a triangle's stored rows up to date. A triangle is a table of counts,
// such as the counts D(n,d) of permutations, with a row for each n. The rows that the server has
// already stored are fetched page by page. After that, a subscription delivers each new row.
import { useEffect, useState } from 'react';
import type { OutlinesQuery, RequestOptions, TriangleKind } from '../../client/index.js';
import type { Answer } from '../answer.js';
import { allPages, api } from '../api.js';
import { retryAcrossRestarts } from '../connection.js';

/**
 * A row's number and length, with an outline for plots: the logarithms of some of its entries. The
 * outline leaves out the zeros with which a row may begin, so it is empty for a row of zeros.
 */
export type StoredRow = OutlinesQuery['triangle']['rows']['nodes'][number];

/**
 * The table shows at least rows 0 to this one, even if fewer are stored, so that a first visit to
 * an empty database shows numbers.
 */
export const ALWAYS_SHOWN_UP_TO_ROW = 30;

/** Rows can arrive faster than the plots are drawn, so rows within this time share one redraw. */
const REDRAW_MILLISECONDS = 200;

/**
 * Asks the server to store the first rows if they are missing. Then fetches all the stored rows.
 */
async function fetchStoredRows(kind: TriangleKind, options: RequestOptions): Promise<StoredRow[]> {
  const { pageSize, onDemandRow } = await api().limits(undefined, options);
  try {
    // Asking for a row stores it, and all rows before it. `onDemandRow` is the highest row that the
    // server stores in this way. With `limit: 0`, none of the entries is sent.
    await api().row({ kind, n: Math.min(ALWAYS_SHOWN_UP_TO_ROW, onDemandRow), limit: 0 }, options);
  } catch {
    // The database may be locked. The rows that it has are shown all the same.
  }

  const rows: StoredRow[] = [];
  const pages = allPages((after) => api().outlines({ kind, first: pageSize, after }, options));
  for await (const page of pages) rows.push(...page);
  return rows;
}

/** Every stored row of a triangle, in a list that grows as further rows are stored. */
export function useStoredRows(kind: TriangleKind): Answer<StoredRow[]> {
  const [answer, setAnswer] = useState<Answer<StoredRow[]>>({ loading: true });

  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    let redrawTimer: ReturnType<typeof setTimeout> | undefined;

    function cancelRedraw(): void {
      clearTimeout(redrawTimer);
      redrawTimer = undefined;
    }

    function redrawSoon(rows: StoredRow[]): void {
      redrawTimer ??= setTimeout(() => {
        redrawTimer = undefined;
        setAnswer(({ error }) => ({ value: [...rows], error, loading: false }));
      }, REDRAW_MILLISECONDS);
    }

    async function followRows(): Promise<void> {
      const rows = await fetchStoredRows(kind, { signal });
      // After a restart of the server, a redraw with the earlier list may still be waiting.
      cancelRedraw();
      setAnswer({ value: [...rows], loading: false });
      for await (const row of api().rowStored({ kind, fromRow: rows.length }, { signal })) {
        rows.push(row);
        redrawSoon(rows);
      }
    }

    retryAcrossRestarts(followRows, signal).catch((error: Error) => {
      if (!signal.aborted) setAnswer(({ value }) => ({ value, error, loading: false }));
    });
    return () => {
      cancelRedraw();
      controller.abort();
    };
  }, [kind]);

  return answer;
}
