import type { ReactNode } from 'react';
import { ranksOfJudge } from '../../statistics/panels/ranks.js';
import { WindowedTable } from '../components/windowed-table.js';
import { formatDecimal } from '../format.js';
import type { BoxContent } from './form-values.js';
import type { ReadPanel } from './read.js';

/**
 * The table renders only the rows in view, but all of its columns. To keep the page quick, only
 * this many judges get a column.
 */
const MAX_JUDGE_COLUMNS = 30;

interface Props {
  readonly panel: ReadPanel;
  readonly contents: readonly BoxContent[];
}

/** Shows the judges, items and ranks that the parser found in the input, for the user to check. */
export function HowItWasRead({ panel: { description, ranks }, contents }: Props): ReactNode {
  const judges = ranks.judges.slice(0, MAX_JUDGE_COLUMNS);
  const files = contents.filter(({ content }) => content instanceof File);

  function rowOfItem(item: number): string[] {
    // The ranks are kept doubled, so that mid-ranks are whole numbers.
    const cells = judges.map((_, judge) => formatDecimal(ranksOfJudge(ranks, judge)[item] / 2));
    return [ranks.items[item], ...cells];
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
            headings={['Item', ...judges]}
            rowCount={ranks.items.length}
            row={rowOfItem}
          />
          {judges.length < ranks.judges.length && (
            <small className="on-screen">
              The first {judges.length} of {formatDecimal(ranks.judges.length)} judges.
            </small>
          )}
        </div>
      </div>
    </section>
  );
}
