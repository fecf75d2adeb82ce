// A plot of the chosen entry's row, on a logarithmic or a linear scale.
import { areaY, dot, lineY, ruleX, type PlotOptions } from '@observablehq/plot';
import type { ReactNode } from 'react';
import { navigate, useParams } from '../url-state.js';
import { clamp } from '../clamp.js';
import { Chart } from '../components/chart.js';
import { formatGrouped } from '../format.js';
import { type Entry } from './entries.js';
import { triangles } from './kinds.js';
import { nearestIndex, onPlotClick, PLOT_HEIGHT, powerOfTen, wholeTicksOnly } from './plotting.js';
import type { StoredRow } from './stored-rows.js';

/** Up to this many entries, each has room for its dot. */
const MAX_DOTTED_ENTRIES = 60;

/** The linear axis has room for labels of this many digits. Larger entries need a unit. */
const MAX_LABEL_DIGITS = 4;

type Scale = 'linear' | 'logarithmic';

/** The heights of a row's points on one scale, with what the vertical axis needs for them. */
interface VerticalAxis {
  readonly heights: number[];
  readonly labelSuffix: string;
  readonly ticks: number;
  readonly tickFormat: (value: number) => string;
}

function logarithmicAxis(log10: number[]): VerticalAxis {
  // There is at most one tick for each power of ten.
  const ticks = clamp(Math.ceil(Math.max(...log10)), 1, 6);
  return { heights: log10, labelSuffix: '', ticks, tickFormat: wholeTicksOnly(powerOfTen) };
}

/** Entries outgrow floating point, so large ones are plotted in units of a power of ten. */
function linearAxis(log10: number[]): VerticalAxis {
  const greatestLog = Math.max(...log10);
  const unitExponent = greatestLog < MAX_LABEL_DIGITS ? 0 : Math.floor(greatestLog);
  return {
    heights: log10.map((log) => 10 ** (log - unitExponent)),
    labelSuffix: unitExponent > 0 ? `, in units of ${powerOfTen(unitExponent)}` : '',
    ticks: 5,
    tickFormat: formatGrouped,
  };
}

function rowOptions(row: StoredRow, chosen: Entry, scale: Scale, width: number): PlotOptions {
  const { symbol, columnSymbol } = triangles[chosen.kind];
  const { columns, log10 } = row.outline;
  const axis = scale === 'linear' ? linearAxis(log10) : logarithmicAxis(log10);
  const points = { x: columns, y: axis.heights };
  const hasDots = row.length <= MAX_DOTTED_ENTRIES;
  const markedColumns = chosen.k < row.length ? [chosen.k] : [];
  return {
    height: PLOT_HEIGHT,
    marginTop: 28,
    marginBottom: 38,
    marginLeft: 48,
    x: {
      label: `column ${columnSymbol}`,
      domain: [0, Math.max(1, row.length - 1)],
      ticks: width / 90,
      tickFormat: wholeTicksOnly(formatGrouped),
    },
    y: {
      label: `${symbol}(${chosen.n}, ${columnSymbol})${axis.labelSuffix}`,
      domain: [0, Math.max(1, ...axis.heights)],
      nice: true,
      grid: true,
      ticks: axis.ticks,
      tickFormat: axis.tickFormat,
    },
    marks: [
      areaY(columns, { ...points, fill: 'var(--accent)', fillOpacity: 0.16 }),
      lineY(columns, { ...points, stroke: 'var(--accent)' }),
      hasDots ? dot(columns, { ...points, r: 2.5, fill: 'var(--accent)' }) : null,
      ruleX(markedColumns, { stroke: 'var(--second-accent)', strokeWidth: 2 }),
    ],
  };
}

function ScaleSwitch({ scale }: { scale: Scale }): ReactNode {
  // The logarithmic scale is the default, and so is not named in the URL.
  const setScale = (value: 'linear' | null): void => navigate({ scale: value }, { replace: true });
  return (
    <div className="switch" role="group" aria-label="Scale">
      <button aria-pressed={scale === 'logarithmic'} onClick={() => setScale(null)}>
        Logarithmic
      </button>
      <button aria-pressed={scale === 'linear'} onClick={() => setScale('linear')}>
        Linear
      </button>
    </div>
  );
}

interface Props {
  readonly row: StoredRow;
  readonly chosen: Entry;
  readonly onChoose: (n: number, k: number) => void;
}

/** The plot, with a line at the chosen column. A click chooses the nearest column. */
export function RowPlot({ row, chosen, onChoose }: Props): ReactNode {
  const scale = useParams().get('scale') === 'linear' ? 'linear' : 'logarithmic';
  const chooseNearest = (x: number): void => onChoose(chosen.n, nearestIndex(x, row.length - 1));
  return (
    <figure>
      <div className="heading">
        <h2>Row {chosen.n}</h2>
        <ScaleSwitch scale={scale} />
      </div>
      <Chart
        label={`Row ${chosen.n} on a ${scale} scale`}
        dependencies={[row, chosen.k, scale]}
        options={(width) => rowOptions(row, chosen, scale, width)}
        onDrawn={(drawing) => onPlotClick(drawing, chooseNearest)}
      />
    </figure>
  );
}
