import { rect } from '@observablehq/plot';
import { useMemo, type ReactNode } from 'react';
import type { Ranks } from '../../statistics/panels/data.js';
import { ranksOfJudge } from '../../statistics/panels/ranks.js';
import { Chart } from '../components/chart.js';
import { decimal } from '../figures.js';

/** Past this many items or places, neighbours share a cell. */
const MOST_CELLS = 50;

interface Props {
  readonly ranks: Ranks;
  /** The items of the consensus, best first, by their positions in `ranks`. */
  readonly order: readonly number[];
}

/** The share of the judges who put each item at each place. A tie is spread over its places. */
function cellsOf({ ranks, order }: Props): Record<'x1' | 'x2' | 'y1' | 'y2' | 'share', number>[] {
  const n = ranks.items.length;
  const places = ranks.lengths.reduce((most, length) => Math.max(most, length), 1);
  const [tall, wide] = [order.length, places].map((count) => Math.ceil(count / MOST_CELLS));
  // Each row holds the changes from one place to the next.
  const rows = Array.from(
    { length: Math.ceil(order.length / tall) },
    () => new Float64Array(n + 1),
  );
  const tied = new Int32Array(2 * n + 3);
  let total = 0;
  for (const [judge, weight] of ranks.weights.entries()) {
    const doubled = ranksOfJudge(ranks, judge);
    total += weight;
    tied.fill(0);
    for (const rank of doubled) tied[rank]++;
    order.forEach((item, at) => {
      const rank = doubled[item];
      if (rank > 2 * ranks.lengths[judge]) return;
      const [row, size] = [rows[Math.floor(at / tall)], tied[rank]];
      row[(rank - size - 1) / 2] += weight / size;
      row[(rank + size - 1) / 2] -= weight / size;
    });
  }
  return rows.flatMap((changes, row) => {
    const [top, bottom] = [row * tall, Math.min(order.length, (row + 1) * tall)];
    let weight = 0;
    return Array.from({ length: Math.ceil(places / wide) }, (_, column) => {
      const [left, right] = [column * wide, Math.min(places, (column + 1) * wide)];
      let sum = 0;
      for (let place = left; place < right; place++) sum += weight += changes[place];
      const share = Math.max(0, sum / total / (bottom - top));
      return { x1: left + 0.5, x2: right + 0.5, y1: top + 0.5, y2: bottom + 0.5, share };
    });
  });
}

export function PlacesMap({ ranks, order }: Props): ReactNode {
  const cells = useMemo(() => cellsOf({ ranks, order }), [ranks, order]);
  const most = Math.max(...cells.map(({ share }) => share));
  const places = cells[cells.length - 1].x2 - 0.5;
  const isNamed = order.length <= MOST_CELLS;
  const names = order.map((i) => ranks.items[i].replace(/^(.{9}).{2,}(.{8})$/su, '$1…$2'));
  const longest = names.reduce((length, name) => Math.max(length, name.length), 0);
  return (
    <figure>
      <Chart
        label="A heat map of how many judges put each item at each place"
        dependencies={[cells]}
        options={(width) => ({
          height: 50 + (isNamed ? order.length * (order.length > 15 ? 16 : 28) : 360),
          marginTop: 42,
          marginBottom: 8,
          marginRight: 12,
          marginLeft: isNamed ? 16 + 7.5 * longest : 56,
          x: {
            axis: 'top',
            label: 'place given by the judges',
            ticks: Math.min(places, width / 50),
            tickFormat: ',d',
          },
          y: {
            reverse: true,
            ...(isNamed
              ? {
                  label: null,
                  ticks: order.map((_, i) => i + 1),
                  tickSize: 0,
                  tickFormat: (place: number) => names[place - 1],
                }
              : { label: 'consensus place', labelAnchor: 'center' }),
          },
          marks: [
            rect(cells, {
              x1: 'x1',
              x2: 'x2',
              y1: 'y1',
              y2: 'y2',
              fill: 'var(--accent)',
              fillOpacity: ({ share }: { share: number }) =>
                Math.min(1, 0.05 + share / (most || 1)),
              inset: 0.5,
            }),
          ],
        })}
      />
      <figcaption>
        Where the judges put each item. The strongest cell holds {decimal(100 * most, 1)}% of them.
        A tie is spread over its places, and an unranked item is left out.
      </figcaption>
    </figure>
  );
}
