import type { ReactNode } from 'react';
import { ranksOfJudge } from '../../statistics/panels/ranks.js';
import { WindowedTable } from '../components/windowed-table.js';
import { formatDecimal } from '../format.js';
import type { BoxContent } from './form-values.js';
import type { ReadPanel } from './read.js';

interface Props {
  readonly panel: ReadPanel;
  readonly contents: readonly BoxContent[];
}

/** Shows the judges, items and ranks that the parser found in the input, for the user to check. */
export function HowItWasRead({ panel: { description, ranks }, contents }: Props): ReactNode {
  const files = contents.filter(({ content }) => content instanceof File);

  function formatCell(item: number, column: number): string {
    if (column === 0) return ranks.items[item];
    // The ranks are kept doubled, so that mid-ranks are whole numbers.
    const doubled = ranksOfJudge(ranks, column - 1)[item];
    return doubled > 0 ? formatDecimal(doubled / 2) : 'not seen';
  }

  return (
    <section className="as-read">
      <h2>How it was read</h2>
      <div className="pair">
        <ul>
          {files.length > 0 && <li>From: {files.map(({ name }) => name).join(' and ')}</li>}
          {description.map((line, index) => (
            <li key={index}>{line}</li>
          ))}
        </ul>
        <div className="ranks">
          <WindowedTable
            label="Ranks as read"
            headings={['Item', ...ranks.judges]}
            rowCount={ranks.items.length}
            cell={formatCell}
          />
        </div>
      </div>
    </section>
  );
}
