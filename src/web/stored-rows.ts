import { useEffect, useState } from 'react';
import type { OutlinesQuery, TriangleKind } from '../client/index.js';
import { api, type Answer } from './api.js';

export type Outline = OutlinesQuery['triangle']['rows']['nodes'][number];

/** The outline of every stored row, and of each further row as it is stored. */
export function useStoredRows(kind: TriangleKind): Answer<Outline[]> {
  const [answer, setAnswer] = useState<Answer<Outline[]>>({ loading: true });
  useEffect(() => {
    const controller = new AbortController();
    const options = { signal: controller.signal };
    async function follow(): Promise<void> {
      const { pageSize } = await api().limits(undefined, options);
      const rows: Outline[] = [];
      for (let after: string | null = null, more = true; more;) {
        const { nodes, pageInfo }: OutlinesQuery['triangle']['rows'] = await api().outlines(
          { kind, first: pageSize, after },
          options,
        );
        rows.push(...nodes);
        [after, more] = [pageInfo.endCursor, pageInfo.hasNextPage];
      }
      setAnswer({ value: [...rows], loading: false });
      for await (const row of api().rowStored({ kind, fromRow: rows.length }, options)) {
        rows.push(row);
        setAnswer({ value: [...rows], loading: false });
      }
    }
    follow().catch((error: Error) => {
      if (!options.signal.aborted) setAnswer(({ value }) => ({ value, error, loading: false }));
    });
    return () => controller.abort();
  }, [kind]);
  return answer;
}
