import { areaY, dot, line, link, ruleY, text, type PlotOptions } from '@observablehq/plot';
import type { ReactNode } from 'react';
import { Chart } from '../components/chart.js';

/** Past this many items, arcs are a tangle. */
const MOST_ARCS = 60;
/** The pixels that an item needs to carry its number. */
const LABEL_WIDTH = 19;
const ARC_POINTS = 32;
const MARGINS = { marginLeft: 44, marginRight: 16, marginTop: 28, marginBottom: 38 };

type Point = [x: number, y: number];

const plotWidth = (width: number): number => width - MARGINS.marginLeft - MARGINS.marginRight;

/** Ticks at whole numbers only, at least `gap` of the given pixels apart. */
function wholeTicks(last: number, pixels: number, gap: number): PlotOptions['x'] {
  return { ticks: Math.max(1, Math.min(last, pixels / gap)), tickFormat: ',d' };
}

/** Half an ellipse, above the axis if it leads right. NaN parts it from the next. */
function arc(from: number, to: number): Point[] {
  const radius = (to - from) / 2;
  const points = Array.from({ length: ARC_POINTS + 1 }, (_, i): Point => {
    const angle = (Math.PI * i) / ARC_POINTS;
    return [from + radius * (1 - Math.cos(angle)), radius * Math.sin(angle)];
  });
  return [...points, [NaN, NaN]];
}

function arcs(values: number[], width: number): PlotOptions {
  const n = values.length;
  const unit = plotWidth(width) / Math.max(1, n);
  const isLabelled = unit >= LABEL_WIDTH;
  const reach = Math.max(1, ...values.map((value, i) => Math.abs(value - i - 1))) / 2;
  const leading = (sign: number): Point[] =>
    values.flatMap((value, i) => (Math.sign(value - i - 1) === sign ? arc(i + 1, value) : []));
  const items = values.map((_, i): Point => [i + 1, 0]);
  return {
    ...MARGINS,
    marginTop: 12,
    marginBottom: isLabelled ? 12 : MARGINS.marginBottom,
    height: 50 + Math.min(200, Math.max(70, 2 * reach * unit)),
    x: {
      domain: [0.5, n + 0.5],
      ...(isLabelled ? { axis: null } : { label: 'i', ...wholeTicks(n, width, 70) }),
    },
    y: { domain: [-reach, reach], axis: null },
    marks: [
      line(leading(1), { stroke: 'var(--accent)' }),
      line(leading(-1), { stroke: 'var(--second)' }),
      dot(items, { r: isLabelled ? 9.5 : 2, fill: 'var(--card)', stroke: 'var(--muted)' }),
      isLabelled ? text(items, { text: ([i]: Point) => String(i) }) : null,
    ],
  };
}

function scatter(values: number[], width: number): PlotOptions {
  const side = Math.min(width, 520);
  const axis = { domain: [1, values.length], inset: 4, ...wholeTicks(values.length, side, 80) };
  return {
    ...MARGINS,
    width: side,
    height: side,
    x: { ...axis, label: 'i' },
    y: { ...axis, label: 'π(i)', grid: true },
    marks: [
      dot(
        values.map((value, i): Point => [i + 1, value]),
        { r: values.length > 500 ? 1 : 2, fill: 'var(--accent)' },
      ),
    ],
  };
}

export function PermutationFigure({
  values,
  children = 'The height of the path below counts the items that pass each way, so its area is d.',
}: {
  values: number[];
  children?: ReactNode;
}): ReactNode {
  const hasArcs = values.length <= MOST_ARCS;
  return (
    <figure>
      <Chart
        label={`The permutation as ${hasArcs ? 'arcs' : 'a scatter plot'}`}
        dependencies={[values]}
        options={(width) => (hasArcs ? arcs : scatter)(values, width)}
      />
      <figcaption>
        {hasArcs
          ? 'An arc from i to π(i) runs above the line if it goes right, and below if it goes left.'
          : 'Each item i is a dot at π(i).'}{' '}
        {children}
      </figcaption>
    </figure>
  );
}

function heightAxes(n: number, top: number, width: number): PlotOptions {
  const pixels = Math.min(160, Math.max(50, (top * plotWidth(width)) / Math.max(1, n)));
  return {
    ...MARGINS,
    height: pixels + MARGINS.marginTop + MARGINS.marginBottom,
    x: { domain: [0, Math.max(1, n)], label: 'Width', ...wholeTicks(n, width, 80) },
    y: {
      domain: [0, Math.max(1, top)],
      label: 'Height',
      grid: true,
      ...wholeTicks(top, pixels, 25),
    },
  };
}

/** Rises and falls in one colour, and flats in the other. */
function strokes(segments: [Point, Point][]): ReturnType<typeof link> {
  return link(segments, {
    x1: ([[x]]: Point[]) => x,
    y1: ([[, y]]: Point[]) => y,
    x2: ([, [x]]: Point[]) => x,
    y2: ([, [, y]]: Point[]) => y,
    stroke: ([from, to]: Point[]) => (from[1] === to[1] ? 'var(--second)' : 'var(--accent)'),
    strokeWidth: segments.length > 200 ? 1 : 2.5,
    strokeLinecap: 'round',
  });
}

export function PathChart({ steps, label }: { steps: string; label: string }): ReactNode {
  function options(width: number): PlotOptions {
    const points: Point[] = [[0, 0]];
    for (const [i, step] of [...steps].entries())
      points.push([i + 1, points[i][1] + 'DHU'.indexOf(step) - 1]);
    const top = points.reduce((most, [, y]) => Math.max(most, y), 0);
    return {
      ...heightAxes(steps.length, top, width),
      marks: [
        areaY(points, { x: '0', y: '1', fill: 'var(--accent)', fillOpacity: 0.14 }),
        ruleY([0], { stroke: 'var(--rule)' }),
        strokes(points.slice(1).map((point, i) => [points[i], point])),
      ],
    };
  }
  return <Chart label={label} dependencies={[steps]} options={options} />;
}

/** The blocks side by side in the sequence's order, each at its own height. */
export function BlocksChart({ blocks }: { blocks: number[] }): ReactNode {
  function options(width: number): PlotOptions {
    // A gap at each end tells one block from the next.
    const gap = 0.12;
    const segments: [Point, Point][] = [];
    const add = (x1: number, y1: number, x2: number, y2: number): number =>
      segments.push([
        [x1, y1],
        [x2, y2],
      ]);
    let x = 0;
    for (const [index, count] of blocks.entries()) {
      const [level, isPeak] = [Math.ceil(index / 2), index % 2 === 1];
      for (let i = 0; i < count; i++, x += isPeak ? 2 : 1) {
        if (isPeak) {
          add(x + gap, level - 1, x + 1, level);
          add(x + 1, level, x + 2 - gap, level - 1);
        } else add(x + gap, level, x + 1 - gap, level);
      }
    }
    return { ...heightAxes(x, (blocks.length - 1) / 2, width), marks: [strokes(segments)] };
  }
  return (
    <Chart
      label="The sequence's flats and peaks"
      dependencies={[String(blocks)]}
      options={options}
    />
  );
}
