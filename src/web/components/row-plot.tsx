import type { ReactNode } from 'react';
import type { Outline } from '../stored-rows.js';

export function RowPlot({ row, column }: { row: Outline; column: number }): ReactNode {
  const { columns, log10 } = row.outline;
  const top = Math.max(1, Math.ceil(Math.max(...log10)));
  const x = (at: number): number => (100 * at) / Math.max(1, row.length - 1);
  const points = columns.map((at, i) => `${x(at)},${100 - (100 * log10[i]) / top}`).join(' ');
  return (
    <figure className="chart">
      <div className="axis vertical">
        <span>
          10<sup>{top}</sup>
        </span>
        <span>1</span>
      </div>
      <div className="plot">
        <svg
          viewBox="0 0 100 100"
          preserveAspectRatio="none"
          role="img"
          aria-label={`Row ${row.n} on a logarithmic scale`}
        >
          <polygon className="area" points={`0,100 ${points} 100,100`} />
          <polyline className="line" points={points} />
          <line className="line second" x1={x(column)} x2={x(column)} y1={0} y2={100} />
        </svg>
      </div>
      <div className="axis">
        <span>0</span>
        <span>column</span>
        <span>{row.length - 1}</span>
      </div>
      <figcaption>Row {row.n}, on a logarithmic scale</figcaption>
    </figure>
  );
}
