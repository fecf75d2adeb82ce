// A map of all stored rows, coloured by the logarithm of each entry.
import { dot, raster, type PlotOptions } from '@observablehq/plot';
import { useMemo, type ReactNode } from 'react';
import type { TriangleKind } from '../../client/index.js';
import { Chart } from '../components/chart.js';
import { formatGrouped } from '../format.js';
import { isInTriangle, lastColumn, type Entry } from './entries.js';
import { triangles } from './kinds.js';
import { nearestIndex, onPlotClick, PLOT_HEIGHT, powerOfTen, wholeTicksOnly } from './plotting.js';
import type { StoredRow } from './stored-rows.js';

/**
 * The most samples across the map. More would add little, as a row's outline (the logarithms of
 * some evenly spaced entries) has fewer points.
 */
const MAX_SAMPLES_ACROSS = 300;

/** The part of the plot's height that the colour legend takes, in pixels. */
const LEGEND_HEIGHT = 50;

/** The logarithm of entry k, interpolated between the outline's columns. NaN if the entry is 0. */
function log10At({ length, outline: { columns, log10 } }: StoredRow, k: number): number {
  const first = columns.at(0) ?? length;
  if (k < first || k >= length) return NaN;
  // Finds the last outlined column at or before k. The columns are evenly spaced, so the first
  // guess is nearly right.
  let before = Math.floor(((k - first) / (length - first)) * (columns.length - 1));
  while (before > 0 && columns[before] > k) before--;
  while (columns[before + 1] <= k) before++;
  if (columns[before] === k) return log10[before];

  const rise = log10[before + 1] - log10[before];
  const run = columns[before + 1] - columns[before];
  return log10[before] + (rise * (k - columns[before])) / run;
}

/** The map's values, row by row. Every row is sampled at the same columns. */
interface Samples {
  readonly across: number;
  readonly logs: number[];
}

function sampleRows(rows: readonly StoredRow[]): Samples {
  const columnCount = rows[rows.length - 1].length;
  const across = Math.min(columnCount, MAX_SAMPLES_ACROSS);
  const logs: number[] = [];
  for (const row of rows) {
    for (let x = 0; x < across; x++) {
      logs.push(log10At(row, Math.floor((x * columnCount) / across)));
    }
  }
  return { across, logs };
}

interface Props {
  readonly kind: TriangleKind;
  /** At least one. */
  readonly rows: StoredRow[];
  readonly chosen?: Entry;
  readonly onChoose: (n: number, k: number) => void;
}

function mapOptions({ kind, rows, chosen }: Props, samples: Samples, width: number): PlotOptions {
  const { symbol, columnSymbol } = triangles[kind];
  const lastRow = rows.length - 1;
  // The last row is the longest, and has the greatest entry.
  const { length: columnCount, outline } = rows[lastRow];
  const marked = chosen && isInTriangle(chosen, lastRow) ? [chosen] : [];
  return {
    height: PLOT_HEIGHT - LEGEND_HEIGHT,
    marginTop: 24,
    marginBottom: 38,
    x: {
      label: `column ${columnSymbol}`,
      ticks: width / 90,
      tickFormat: wholeTicksOnly(formatGrouped),
    },
    y: { label: 'row n', reverse: true, tickFormat: wholeTicksOnly(String) },
    color: {
      scheme: 'viridis',
      domain: [0, Math.max(1, ...outline.log10)],
      legend: true,
      label: `${symbol}(n,${columnSymbol})`,
      tickFormat: wholeTicksOnly(powerOfTen),
    },
    marks: [
      // Each entry is drawn half a unit to either side of its row and its column.
      raster(samples.logs, {
        width: samples.across,
        height: rows.length,
        x1: -0.5,
        y1: -0.5,
        x2: columnCount - 0.5,
        y2: lastRow + 0.5,
        imageRendering: 'pixelated',
      }),
      // A white ring on a black one shows on every colour of the scheme.
      dot(marked, { x: 'k', y: 'n', r: 5, stroke: 'black', strokeWidth: 4 }),
      dot(marked, { x: 'k', y: 'n', r: 5, stroke: 'white', strokeWidth: 2 }),
    ],
  };
}

/** The map, with a ring around the chosen entry. A click chooses the nearest entry. */
export function HeatMap(props: Props): ReactNode {
  const { rows, chosen, onChoose } = props;
  const lastRow = rows.length - 1;
  const samples = useMemo(() => sampleRows(rows), [rows]);

  function chooseNearest(x: number, y: number): void {
    const n = nearestIndex(y, lastRow);
    onChoose(n, nearestIndex(x, lastColumn(n)));
  }

  return (
    <figure>
      <h2>Rows 0 to {lastRow}, by size</h2>
      <Chart
        label={`Heat map of rows 0 to ${lastRow}`}
        dependencies={[rows, chosen?.n, chosen?.k]}
        options={(width) => mapOptions(props, samples, width)}
        onDrawn={(drawing) => onPlotClick(drawing, chooseNearest)}
      />
    </figure>
  );
}
