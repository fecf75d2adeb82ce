// Draws the critical-difference diagram of Demšar (2006) as SVG.
//
// An axis shows the mean ranks, with the best on the left. A line leads from each item's mean rank
// down to its name. A thick bar joins items that Nemenyi's test cannot tell apart, and a ruler
// above the axis shows the critical difference, which is the least gap that the test finds.
import { escaped } from './escaped.js';
import { roundToDigits } from './figures.js';
import { shortenNames } from './short-names.js';

interface RankedItem {
  readonly item: string;
  readonly meanRank: number;
}

interface TestResult {
  readonly criticalDifference: number;
  readonly groups: readonly (readonly string[])[];
}

/** The text of an SVG file, and its size in pixels. */
export interface Diagram {
  readonly svg: string;
  readonly width: number;
  readonly height: number;
}

/** All these lengths are in pixels. */
const FONT_SIZE = 14;
const AXIS = { top: 72, length: 440, tick: 6 };
const RULER_TOP = 28;
/** The room around the drawing, and between a line and its text. */
const GAP = 8;
/** How far an item's line reaches past the end of the axis. */
const OVERHANG = 16;
const BAR_SPACING = 9;
const ROW_HEIGHT = 22;

/** The axis has about this many numbers at most. */
const MAX_TICKS = 12;
/** Longer names are shortened, or they would dwarf the axis. */
const MAX_NAME_LENGTH = 40;
/** No font is at hand to measure, so a narrow character is given this share of the font's size. */
const NARROW_CHARACTER = 0.62;
/** Capitals, the widest small letters, and anything outside the European scripts get all of it. */
const WIDE_CHARACTER = /[\p{Lu}mw@%]|[^\u0020-\u052f]/u;

/** Characters that XML forbids, besides the control characters. */
const NOT_IN_XML = /[\p{Surrogate}\uFFFE\uFFFF]/gu;

function asXmlText(text: string): string {
  const printable = escaped(text).replace(NOT_IN_XML, '\uFFFD');
  return printable.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}

function widthOfWidest(labels: readonly string[]): number {
  let widest = 0;
  for (const label of labels) {
    let width = 0;
    for (const character of escaped(label)) {
      width += WIDE_CHARACTER.test(character) ? FONT_SIZE : NARROW_CHARACTER * FONT_SIZE;
    }
    widest = Math.max(widest, width);
  }
  return Math.ceil(widest);
}

/** Draws a line through some points, each of which is an x and a y. */
function drawLine(points: readonly (readonly [number, number])[], thickness = 1): string {
  const coordinates = points.map(([x, y]) => `${x.toFixed(1)},${y.toFixed(1)}`).join(' ');
  return `<polyline points="${coordinates}" fill="none" stroke="black" stroke-width="${thickness}" stroke-linecap="round"/>`;
}

function drawText(text: string, x: number, y: number, anchor: 'start' | 'middle' | 'end'): string {
  return `<text x="${x.toFixed(1)}" y="${y.toFixed(1)}" text-anchor="${anchor}">${asXmlText(text)}</text>`;
}

/** Draws a level line with an upright at each end. */
function drawRuler(from: number, to: number, criticalDifference: number): string[] {
  const above = RULER_TOP - AXIS.tick / 2;
  const below = RULER_TOP + AXIS.tick / 2;
  return [
    drawLine([
      [from, RULER_TOP],
      [to, RULER_TOP],
    ]),
    ...[from, to].map((x) =>
      drawLine([
        [x, above],
        [x, below],
      ]),
    ),
    drawText(`CD = ${roundToDigits(criticalDifference, 3)}`, from, RULER_TOP - GAP, 'start'),
  ];
}

/** The ranks that get a number on the axis: 1, and the multiples of a round step. */
function ticksUpTo(n: number): number[] {
  const power = 10 ** Math.max(0, Math.floor(Math.log10(n / MAX_TICKS)));
  const step = power * ([1, 2, 5].find((factor) => factor * power * MAX_TICKS >= n) ?? 10);
  const ticks = new Set([1]);
  for (let rank = step; rank <= n; rank += step) ticks.add(rank);
  return [...ticks];
}

function drawAxis(n: number, xOf: (rank: number) => number): string[] {
  const parts = [
    drawLine([
      [xOf(1), AXIS.top],
      [xOf(n), AXIS.top],
    ]),
  ];
  for (const rank of ticksUpTo(n)) {
    const x = xOf(rank);
    parts.push(
      drawLine([
        [x, AXIS.top - AXIS.tick],
        [x, AXIS.top],
      ]),
    );
    parts.push(drawText(String(rank), x, AXIS.top - AXIS.tick - GAP / 2, 'middle'));
  }
  return parts;
}

/** Draws the diagram for at least two items. */
export function drawDiagram(items: readonly RankedItem[], test: TestResult): Diagram {
  const { criticalDifference, groups } = test;
  const n = items.length;
  const sorted = items.toSorted((a, b) => a.meanRank - b.meanRank);
  const names = shortenNames(
    sorted.map(({ item }) => item),
    MAX_NAME_LENGTH,
  );
  const labels = names.map((name, place) => `${name} (${sorted[place].meanRank.toFixed(2)})`);
  // The better half of the items is named on the left, and the rest on the right.
  const leftCount = Math.ceil(n / 2);

  const axisStart = 2 * GAP + widthOfWidest(labels.slice(0, leftCount)) + OVERHANG;
  const xOf = (rank: number): number => axisStart + (AXIS.length * (rank - 1)) / (n - 1);
  const rulerEnd = xOf(1 + criticalDifference);
  const parts = [...drawRuler(axisStart, rulerEnd, criticalDifference), ...drawAxis(n, xOf)];

  const meanRanks = new Map(items.map(({ item, meanRank }) => [item, meanRank]));
  for (const [index, group] of groups.entries()) {
    const y = AXIS.top + BAR_SPACING * (index + 1);
    const from = xOf(meanRanks.get(group[0])!) - AXIS.tick / 2;
    const to = xOf(meanRanks.get(group[group.length - 1])!) + AXIS.tick / 2;
    parts.push(
      drawLine(
        [
          [from, y],
          [to, y],
        ],
        BAR_SPACING / 2,
      ),
    );
  }

  const rowsTop = AXIS.top + BAR_SPACING * groups.length;
  for (const [place, { meanRank }] of sorted.entries()) {
    const isLeft = place < leftCount;
    // The outermost items come first on each side, so that no two lines cross.
    const row = isLeft ? place : n - 1 - place;
    const x = xOf(meanRank);
    const y = rowsTop + ROW_HEIGHT * (row + 1);
    const end = isLeft ? xOf(1) - OVERHANG : xOf(n) + OVERHANG;
    parts.push(
      drawLine([
        [x, AXIS.top],
        [x, y],
        [end, y],
      ]),
    );
    // A baseline a third of the font's size below the line centres the text on it.
    const baseline = y + FONT_SIZE / 3;
    if (isLeft) parts.push(drawText(labels[place], end - GAP, baseline, 'end'));
    else parts.push(drawText(labels[place], end + GAP, baseline, 'start'));
  }

  const namesEnd = xOf(n) + OVERHANG + GAP + widthOfWidest(labels.slice(leftCount));
  const width = Math.ceil(Math.max(namesEnd, rulerEnd)) + GAP;
  const height = rowsTop + ROW_HEIGHT * (leftCount + 1);
  const lines = [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="Helvetica, Arial, sans-serif" font-size="${FONT_SIZE}">`,
    '<title>Critical-difference diagram</title>',
    `<rect width="${width}" height="${height}" fill="white"/>`,
    ...parts,
    '</svg>',
  ];
  return { svg: `${lines.join('\n')}\n`, width, height };
}
