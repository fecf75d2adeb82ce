import { useEffect, useState } from 'react';
import type { OutlinesQuery, TriangleKind } from '../../client/index.js';
import { api, type Answer } from '../api.js';
import { throughRestarts } from '../connection.js';

export type Outline = OutlinesQuery['triangle']['rows']['nodes'][number];

/** The table always reaches this row, stored or not. */
export const FIRST_ROWS = 30;
/** Rows can arrive faster than the plots are drawn. */
const REDRAW_MILLISECONDS = 200;

/** The outline of every stored row, and of each further row as it is stored. */
export function useStoredRows(kind: TriangleKind): Answer<Outline[]> {
  const [answer, setAnswer] = useState<Answer<Outline[]>>({ loading: true });
  useEffect(() => {
    const controller = new AbortController();
    const options = { signal: controller.signal };
    let redraw: ReturnType<typeof setTimeout> | undefined;
    async function follow(): Promise<void> {
      const { pageSize, onDemandRow } = await api().limits(undefined, options);
      // Asking for a row stores it. A read-only database refuses, and then the table computes it.
      await api()
        .row({ kind, n: Math.min(FIRST_ROWS, onDemandRow), limit: 0 }, options)
        .catch(() => undefined);
      const rows: Outline[] = [];
      for (let after: string | null = null, more = true; more;) {
        const { nodes, pageInfo }: OutlinesQuery['triangle']['rows'] = await api().outlines(
          { kind, first: pageSize, after },
          options,
        );
        rows.push(...nodes);
        [after, more] = [pageInfo.endCursor, pageInfo.hasNextPage];
      }
      clearTimeout(redraw);
      redraw = undefined;
      setAnswer({ value: [...rows], loading: false });
      for await (const row of api().rowStored({ kind, fromRow: rows.length }, options)) {
        rows.push(row);
        redraw ??= setTimeout(() => {
          redraw = undefined;
          setAnswer(({ error }) => ({ value: [...rows], error, loading: false }));
        }, REDRAW_MILLISECONDS);
      }
    }
    throughRestarts(follow, options.signal).catch((error: Error) => {
      if (!options.signal.aborted) setAnswer(({ value }) => ({ value, error, loading: false }));
    });
    return () => {
      clearTimeout(redraw);
      controller.abort();
    };
  }, [kind]);
  return answer;
}
