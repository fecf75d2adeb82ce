import type { ReactNode } from 'react';

const WIDTH = 1000;
/** Up to this many items, each has room for its number. */
const LABELLED_ITEMS = 40;

/** A permutation's arcs, and below them its Motzkin path, with step i under item i. */
export function Diagram({
  values,
  steps,
  height,
}: {
  values: number[];
  steps: string;
  height: number;
}): ReactNode {
  const unit = WIDTH / Math.max(1, values.length);
  const x = (item: number): number => (item - 0.5) * unit;
  const longest = Math.max(1, ...values.map((value, i) => Math.abs(value - i - 1)));
  const rise = Math.min(unit / 2, 110 / longest);
  const axis = rise * longest + 16;
  const level = Math.min(unit, 130 / Math.max(1, height));
  const ground = 2 * axis + 16 + level * height;

  // Drawn clockwise, an arc to the right passes above the axis and one to the left below it.
  const arcs = (sign: number): string =>
    values
      .map((value, i) => {
        const span = sign * (value - i - 1);
        return span > 0
          ? `M${x(i + 1)} ${axis}A${(span * unit) / 2} ${span * rise} 0 0 1 ${x(value)} ${axis}`
          : '';
      })
      .join('');
  const path = [...steps].map((step) => `l${unit} ${('UHD'.indexOf(step) - 1) * level}`).join('');
  const isLabelled = values.length <= LABELLED_ITEMS;

  return (
    <figure className={values.length > 120 ? 'diagram dense' : 'diagram'}>
      <svg
        viewBox={`0 0 ${WIDTH} ${ground + 4}`}
        role="img"
        aria-label="The permutation as arcs, above its Motzkin path"
      >
        <path className="line" d={arcs(1)} />
        <path className="line second" d={arcs(-1)} />
        {isLabelled &&
          values.map((_, i) => (
            <g key={i} transform={`translate(${x(i + 1)} ${axis})`}>
              <circle r={11} />
              <text>{i + 1}</text>
            </g>
          ))}
        <path className="area" d={`M0 ${ground}${path}`} />
        <path className="line path" d={`M0 ${ground}${path}`} />
      </svg>
      <figcaption>
        An arc from i to π(i) runs above the line if it goes right, and below if it goes left. The
        path's height counts the arcs that pass each way, so its area is d.
      </figcaption>
    </figure>
  );
}
