import { areaY, dot, lineY, ruleX } from '@observablehq/plot';
import type { ReactNode } from 'react';
import { navigate, useAddress } from '../address.js';
import { Chart } from '../components/chart.js';
import { grouped } from '../figures.js';
import { facts, type Entry } from './entries.js';
import { nearest, onPlotClick, PLOT_HEIGHT, powerOfTen, whole } from './plotting.js';
import type { Outline } from './stored-rows.js';

/** Up to this many entries, each has room for its dot. */
const DOTTED_ENTRIES = 60;

interface Props {
  readonly row: Outline;
  readonly chosen: Entry;
  readonly onPick: (n: number, k: number) => void;
}

export function RowPlot({ row, chosen: { kind, n, k }, onPick }: Props): ReactNode {
  const isLinear = useAddress().params.get('scale') === 'linear';
  const { columns, log10 } = row.outline;
  const top = Math.max(...log10);
  // Entries outgrow floating point, so the linear scale counts in a power of ten.
  const unit = top < 4 ? 0 : Math.floor(top);
  const points = { x: columns, y: isLinear ? log10.map((log) => 10 ** (log - unit)) : log10 };
  const { symbol, column } = facts[kind];
  const units = isLinear && unit > 0 ? `, in units of ${powerOfTen(unit)}` : '';
  return (
    <figure>
      <div className="heading">
        <h2>Row {n}</h2>
        <div className="switch" role="group" aria-label="Scale">
          {[false, true].map((linear) => (
            <button
              key={String(linear)}
              aria-pressed={linear === isLinear}
              onClick={() => navigate({ scale: linear ? 'linear' : null }, { replace: true })}
            >
              {linear ? 'Linear' : 'Logarithmic'}
            </button>
          ))}
        </div>
      </div>
      <Chart
        label={`Row ${n} on a ${isLinear ? 'linear' : 'logarithmic'} scale`}
        dependencies={[row, k, isLinear]}
        options={(width) => ({
          height: PLOT_HEIGHT,
          marginTop: 28,
          marginBottom: 38,
          marginLeft: 48,
          x: {
            label: `column ${column}`,
            domain: [0, Math.max(1, row.length - 1)],
            ticks: width / 90,
            tickFormat: whole(grouped),
          },
          y: {
            label: `${symbol}(${n}, ${column})${units}`,
            domain: [0, Math.max(1, ...points.y)],
            nice: true,
            grid: true,
            ticks: isLinear ? 5 : Math.min(6, Math.max(1, Math.ceil(top))),
            tickFormat: isLinear ? grouped : whole(powerOfTen),
          },
          marks: [
            areaY(columns, { ...points, fill: 'var(--accent)', fillOpacity: 0.16 }),
            lineY(columns, { ...points, stroke: 'var(--accent)' }),
            row.length <= DOTTED_ENTRIES
              ? dot(columns, { ...points, r: 2.5, fill: 'var(--accent)' })
              : null,
            ruleX(k < row.length ? [k] : [], { stroke: 'var(--second)', strokeWidth: 2 }),
          ],
        })}
        onDrawn={(drawing) => onPlotClick(drawing, (x) => onPick(n, nearest(x, row.length - 1)))}
      />
    </figure>
  );
}
