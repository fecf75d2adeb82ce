// Draws a Motzkin path, and the blocks of a building sequence, on the same kind of axes. A block is
// a flat step, or a peak: a step up with its step back down.
import { areaY, link, ruleY, type Markish, type PlotOptions } from '@observablehq/plot';
import type { ReactNode } from 'react';
import { clamp } from '../clamp.js';
import { Chart } from '../components/chart.js';
import { innerWidth, MARGINS, wholeTicks, type Point } from './axes.js';

/** A picture's height in pixels is true to scale, but is clamped to these bounds. */
const PICTURE_HEIGHT = { min: 50, max: 160 };

/** Past this many steps, thick strokes would run into each other. */
const MAX_THICK_STROKES = 200;

/** The share of a step that is left out at each end of a block, to tell it from the next. */
const BLOCK_GAP = 0.12;

/** How much each kind of step changes the height: up, horizontal and down. */
const RISE: Record<string, number> = { U: 1, H: 0, D: -1 };

/** One straight stroke. */
interface Segment {
  readonly x1: number;
  readonly y1: number;
  readonly x2: number;
  readonly y2: number;
}

function pathAxes(pathWidth: number, pathHeight: number, chartWidth: number): PlotOptions {
  const trueToScale = (pathHeight * innerWidth(chartWidth)) / Math.max(1, pathWidth);
  const pixels = clamp(trueToScale, PICTURE_HEIGHT.min, PICTURE_HEIGHT.max);
  return {
    ...MARGINS,
    height: pixels + MARGINS.marginTop + MARGINS.marginBottom,
    x: {
      domain: [0, Math.max(1, pathWidth)],
      label: 'Width',
      ...wholeTicks(pathWidth, chartWidth, 80),
    },
    y: {
      domain: [0, Math.max(1, pathHeight)],
      label: 'Height',
      grid: true,
      ...wholeTicks(pathHeight, pixels, 25),
    },
  };
}

/** Draws rises and falls in one colour, and flat steps in the other. */
function strokes(segments: Segment[]): Markish {
  return link(segments, {
    x1: 'x1',
    y1: 'y1',
    x2: 'x2',
    y2: 'y2',
    stroke: ({ y1, y2 }: Segment) => (y1 === y2 ? 'var(--second-accent)' : 'var(--accent)'),
    strokeWidth: segments.length > MAX_THICK_STROKES ? 1 : 2.5,
    strokeLinecap: 'round',
  });
}

function pathOptions(steps: string, width: number): PlotOptions {
  const corners: Point[] = [[0, 0]];
  const segments: Segment[] = [];
  let height = 0;
  let greatestHeight = 0;
  for (let x = 0; x < steps.length; x++) {
    const nextHeight = height + RISE[steps[x]];
    corners.push([x + 1, nextHeight]);
    segments.push({ x1: x, y1: height, x2: x + 1, y2: nextHeight });
    height = nextHeight;
    greatestHeight = Math.max(greatestHeight, height);
  }
  return {
    ...pathAxes(steps.length, greatestHeight, width),
    marks: [
      // The fields '0' and '1' are the two coordinates of a Point.
      areaY(corners, { x: '0', y: '1', fill: 'var(--accent)', fillOpacity: 0.14 }),
      ruleY([0], { stroke: 'var(--rule)' }),
      strokes(segments),
    ],
  };
}

/** A Motzkin path, given as the letters U, H and D, with the area beneath it shaded. */
export function PathChart({ steps, label }: { steps: string; label: string }): ReactNode {
  return (
    <Chart label={label} dependencies={[steps]} options={(width) => pathOptions(steps, width)} />
  );
}

/** `blocks` counts the flats at height 0, and then the peaks and the flats at each height above. */
function blocksOptions(blocks: readonly number[], width: number): PlotOptions {
  const segments: Segment[] = [];
  let x = 0;
  function addFlat(height: number): void {
    segments.push({ x1: x + BLOCK_GAP, y1: height, x2: x + 1 - BLOCK_GAP, y2: height });
    x += 1;
  }
  function addPeak(height: number): void {
    segments.push({ x1: x + BLOCK_GAP, y1: height - 1, x2: x + 1, y2: height });
    segments.push({ x1: x + 1, y1: height, x2: x + 2 - BLOCK_GAP, y2: height - 1 });
    x += 2;
  }

  for (const [index, count] of blocks.entries()) {
    // The flats at height h have the index 2h, and the peaks the index 2h − 1.
    const addBlock = index % 2 === 1 ? addPeak : addFlat;
    const height = Math.ceil(index / 2);
    for (let added = 0; added < count; added++) addBlock(height);
  }
  const greatestHeight = (blocks.length - 1) / 2;
  return { ...pathAxes(x, greatestHeight, width), marks: [strokes(segments)] };
}

/** A building sequence's blocks side by side in its order, each at its own height. */
export function BlocksChart({ blocks }: { blocks: readonly number[] }): ReactNode {
  return (
    <Chart
      label="The sequence's flats and peaks"
      dependencies={[blocks.join()]}
      options={(width) => blocksOptions(blocks, width)}
    />
  );
}
