import type { ReactNode } from 'react';
import { ranksOfJudge } from '../../statistics/panels/ranks.js';
import { WindowedTable } from '../components/windowed-table.js';
import { decimal } from '../figures.js';
import type { Source } from './question.js';
import type { Read } from './read.js';

const MOST_COLUMNS = 30;

export function AsRead({ description, ranks, sources }: Read & { sources: Source[] }): ReactNode {
  const judges = ranks.judges.slice(0, MOST_COLUMNS);
  const files = sources.flatMap(({ name, content }) => (content instanceof File ? name : []));
  return (
    <section className="as-read">
      <h2>How it was read</h2>
      <div className="pair">
        <ul>
          {files.length > 0 && <li>From: {files.join(' and ')}</li>}
          {description.map((line, i) => (
            <li key={i}>{line}</li>
          ))}
        </ul>
        <div className="ranks">
          <WindowedTable
            label="Ranks as read"
            headings={['Item', ...judges]}
            count={ranks.items.length}
            row={(i) => [
              ranks.items[i],
              ...judges.map((_, j) => decimal(ranksOfJudge(ranks, j)[i] / 2)),
            ]}
          />
          {judges.length < ranks.judges.length && (
            <small className="on-screen">
              The first {judges.length} of {decimal(ranks.judges.length)} judges.
            </small>
          )}
        </div>
      </div>
    </section>
  );
}
