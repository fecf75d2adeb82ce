// Follows the rows that the server has stored of a triangle: first those that are there already,
// by pages, and then each new one through a subscription.
import { useEffect, useState } from 'react';
import type { OutlinesQuery, RequestOptions, TriangleKind } from '../../client/index.js';
import type { Answer } from '../answer.js';
import { allPages, api } from '../api.js';
import { retryAcrossRestarts } from '../connection.js';

/** A row's number and length, with an outline for plots: the logarithms of some of its entries. */
export type StoredRow = OutlinesQuery['triangle']['rows']['nodes'][number];

/** The table always reaches this row, so that a first visit to an empty database shows numbers. */
export const MIN_LAST_ROW = 30;

/** Rows can arrive faster than the plots are drawn, so rows within this time share one redraw. */
const REDRAW_MILLISECONDS = 200;

/** Gives the stored rows, after it has had the server store the first ones if they are missing. */
async function fetchStoredRows(kind: TriangleKind, options: RequestOptions): Promise<StoredRow[]> {
  const { pageSize, onDemandRow } = await api().limits(undefined, options);
  try {
    // Asking for a row stores it, and all rows before it.
    await api().row({ kind, n: Math.min(MIN_LAST_ROW, onDemandRow), limit: 0 }, options);
  } catch {
    // A full or read-only database refuses. The table's entries are then computed on demand.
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
