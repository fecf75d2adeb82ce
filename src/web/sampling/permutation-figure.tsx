// Draws a permutation π: a short one as an arc from each i to π(i), and a long one as dots.
import { dot, line, text, type PlotOptions } from '@observablehq/plot';
import type { ReactNode } from 'react';
import { Chart } from '../components/chart.js';
import { clamp } from '../clamp.js';
import { innerWidth, MARGINS, wholeTicks, type Point } from './axes.js';

/** Past this many items, arcs are a tangle. */
const MAX_ARCS = 60;

/** The diameter in pixels of a circle that can carry an item's number. */
const LABEL_DIAMETER = 19;

/** An arc is drawn as this many straight pieces, which is enough to look smooth. */
const ARC_SEGMENTS = 32;

/** The pixels of the arc diagram's height that are not for the arcs. */
const AXIS_AND_MARGINS_HEIGHT = 50;

/** The arcs get the height in pixels that makes them half circles, clamped to these bounds. */
const ARCS_HEIGHT = { min: 70, max: 200 };

/** The side of the square scatter plot in pixels, which keeps it within one screen. */
const MAX_SCATTER_SIDE = 520;

/** Past this many items, the dots are made smaller so that they stay apart. */
const MAX_LARGE_DOTS = 500;

/** A point with NaN makes Observable Plot break a line, so that one line can hold many arcs. */
const PEN_UP: Point = [NaN, NaN];

/** The points of half a circle, above the axis if it leads right and below if it leads left. */
function arcPoints(from: number, to: number): Point[] {
  const signedRadius = (to - from) / 2;
  const points: Point[] = [];
  for (let step = 0; step <= ARC_SEGMENTS; step++) {
    const angle = (Math.PI * step) / ARC_SEGMENTS;
    points.push([from + signedRadius * (1 - Math.cos(angle)), signedRadius * Math.sin(angle)]);
  }
  return points;
}

function arcsOptions(values: readonly number[], width: number): PlotOptions {
  const rightward: Point[] = [];
  const leftward: Point[] = [];
  let longestMove = 1;
  for (const [index, to] of values.entries()) {
    const from = index + 1;
    if (to > from) rightward.push(...arcPoints(from, to), PEN_UP);
    if (to < from) leftward.push(...arcPoints(from, to), PEN_UP);
    longestMove = Math.max(longestMove, Math.abs(to - from));
  }

  const n = values.length;
  const pixelsPerItem = innerWidth(width) / Math.max(1, n);
  // Items that carry their own numbers need no axis.
  const isLabelled = pixelsPerItem >= LABEL_DIAMETER;
  const xAxis = isLabelled ? { axis: null } : { label: 'i', ...wholeTicks(n, width, 70) };
  const items = values.map((_, index): Point => [index + 1, 0]);
  return {
    ...MARGINS,
    marginTop: 12,
    marginBottom: isLabelled ? 12 : MARGINS.marginBottom,
    height:
      AXIS_AND_MARGINS_HEIGHT +
      clamp(longestMove * pixelsPerItem, ARCS_HEIGHT.min, ARCS_HEIGHT.max),
    x: { domain: [0.5, n + 0.5], ...xAxis },
    y: { domain: [-longestMove / 2, longestMove / 2], axis: null },
    marks: [
      line(rightward, { stroke: 'var(--accent)' }),
      line(leftward, { stroke: 'var(--second-accent)' }),
      dot(items, {
        r: isLabelled ? LABEL_DIAMETER / 2 : 2,
        fill: 'var(--card)',
        stroke: 'var(--muted)',
      }),
      isLabelled ? text(items, { text: ([item]: Point) => String(item) }) : null,
    ],
  };
}

function scatterOptions(values: readonly number[], width: number): PlotOptions {
  const n = values.length;
  const side = Math.min(width, MAX_SCATTER_SIDE);
  const axis = { domain: [1, n], inset: 4, ...wholeTicks(n, side, 80) };
  const points = values.map((value, index): Point => [index + 1, value]);
  return {
    ...MARGINS,
    width: side,
    height: side,
    x: { ...axis, label: 'i' },
    y: { ...axis, label: 'π(i)', grid: true },
    marks: [dot(points, { r: n > MAX_LARGE_DOTS ? 1 : 2, fill: 'var(--accent)' })],
  };
}

const arcs = {
  label: 'The permutation as arcs',
  legend: 'An arc from i to π(i) runs above the line if it goes right, and below if it goes left.',
  plotOptions: arcsOptions,
};

const scatter = {
  label: 'The permutation as a scatter plot',
  legend: 'Each item i is a dot at π(i).',
  plotOptions: scatterOptions,
};

interface Props {
  /** The permutation in one-line notation over 1..n. */
  readonly values: readonly number[];
  /** A sentence that ends the caption. */
  readonly remark: string;
}

/** The picture of a permutation, with a caption that says how to read it. */
export function PermutationFigure({ values, remark }: Props): ReactNode {
  const { label, legend, plotOptions } = values.length <= MAX_ARCS ? arcs : scatter;
  return (
    <figure>
      <Chart
        label={label}
        dependencies={[values]}
        options={(width) => plotOptions(values, width)}
      />
      <figcaption>
        {legend} {remark}
      </figcaption>
    </figure>
  );
}
