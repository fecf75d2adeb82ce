import { dot, raster } from '@observablehq/plot';
import { useMemo, type ReactNode } from 'react';
import type { TriangleKind } from '../../client/index.js';
import { Chart } from '../components/chart.js';
import { grouped } from '../figures.js';
import { facts, lastColumn, type Entry } from './entries.js';
import { log10At, nearest, onPlotClick, PLOT_HEIGHT, powerOfTen, whole } from './plotting.js';
import type { Outline } from './stored-rows.js';

const PIXELS_ACROSS = 300;
const LEGEND_HEIGHT = 50;

interface Props {
  readonly kind: TriangleKind;
  readonly rows: Outline[];
  readonly chosen?: Entry;
  readonly onPick: (n: number, k: number) => void;
}

export function HeatMap({ kind, rows, chosen, onPick }: Props): ReactNode {
  const lastRow = rows.length - 1;
  const { length, outline } = rows[lastRow];
  const across = Math.min(length, PIXELS_ACROSS);
  const logs = useMemo(
    () =>
      rows.flatMap((row) =>
        Array.from({ length: across }, (_, x) => log10At(row, Math.floor((x * length) / across))),
      ),
    [rows],
  );
  const marked = chosen && chosen.n <= lastRow && chosen.k <= lastColumn(chosen.n) ? [chosen] : [];
  const { symbol, column } = facts[kind];
  const [x2, y2] = [length - 0.5, lastRow + 0.5];
  return (
    <figure>
      <h2>Rows 0 to {lastRow}, by size</h2>
      <Chart
        label={`Heat map of rows 0 to ${lastRow}`}
        dependencies={[rows, chosen?.n, chosen?.k]}
        options={(width) => ({
          height: PLOT_HEIGHT - LEGEND_HEIGHT,
          marginTop: 24,
          marginBottom: 38,
          x: { label: `column ${column}`, ticks: width / 90, tickFormat: whole(grouped) },
          y: { label: 'row n', reverse: true, tickFormat: whole(String) },
          color: {
            scheme: 'viridis',
            domain: [0, Math.max(1, ...outline.log10)],
            legend: true,
            label: `${symbol}(n,${column})`,
            tickFormat: whole(powerOfTen),
          },
          marks: [
            raster(logs, {
              width: across,
              height: rows.length,
              x1: -0.5,
              y1: -0.5,
              x2,
              y2,
              imageRendering: 'pixelated',
            }),
            dot(marked, { x: 'k', y: 'n', r: 5, stroke: 'black', strokeWidth: 4 }),
            dot(marked, { x: 'k', y: 'n', r: 5, stroke: 'white', strokeWidth: 2 }),
          ],
        })}
        onDrawn={(drawing) =>
          onPlotClick(drawing, (x, y) => {
            const n = nearest(y, lastRow);
            onPick(n, nearest(x, lastColumn(n)));
          })
        }
      />
    </figure>
  );
}
