import { useVirtualizer } from '@tanstack/react-virtual';
import { useRef, type ReactNode } from 'react';
import type { Ranks } from '../../rankings/data.js';
import { ranksOfJudge } from '../../rankings/ranks.js';
import type { Read } from './read.js';

const ROW_HEIGHT = 28;

export function AsRead({ description, ranks }: Read): ReactNode {
  return (
    <section className="as-read">
      <h2>How it was read</h2>
      <div className="pair">
        <ul>
          {description.map((line, i) => (
            <li key={i}>{line}</li>
          ))}
        </ul>
        <RankTable ranks={ranks} />
      </div>
    </section>
  );
}

/** Only the rows in view are in the page. */
function RankTable({ ranks }: { ranks: Ranks }): ReactNode {
  const { items, judges } = ranks;
  const scroller = useRef<HTMLDivElement>(null);
  const rows = useVirtualizer({
    count: items.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 12,
  });
  const shown = rows.getVirtualItems();
  const spacer = (height: number): ReactNode => height > 0 && <tr aria-hidden style={{ height }} />;
  return (
    <div ref={scroller} className="ranks" tabIndex={0} role="group" aria-label="Ranks as read">
      <table aria-rowcount={items.length + 1}>
        <thead>
          <tr aria-rowindex={1}>
            <th scope="col">Item</th>
            {judges.map((judge, j) => (
              <th key={j} scope="col" title={judge}>
                {judge}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {spacer(shown.at(0)?.start ?? 0)}
          {shown.map(({ index }) => (
            <tr key={index} aria-rowindex={index + 2} style={{ height: ROW_HEIGHT }}>
              <th scope="row" title={items[index]}>
                {items[index]}
              </th>
              {judges.map((_, j) => (
                <td key={j}>{(ranksOfJudge(ranks, j)[index] / 2).toLocaleString('en')}</td>
              ))}
            </tr>
          ))}
          {spacer(rows.getTotalSize() - (shown.at(-1)?.end ?? 0))}
        </tbody>
      </table>
    </div>
  );
}
