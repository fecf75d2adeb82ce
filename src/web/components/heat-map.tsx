import { useEffect, useRef, type KeyboardEvent, type MouseEvent, type ReactNode } from 'react';
import type { Outline } from '../stored-rows.js';

const PIXELS_ACROSS = 516;
/** Dark blue through green to yellow: it brightens steadily, so it reads in grey too. */
const COLOURS = [
  [36, 22, 84],
  [48, 92, 150],
  [30, 158, 140],
  [132, 208, 84],
  [252, 234, 70],
];

function colourAt(share: number): number[] {
  const place = share * (COLOURS.length - 1);
  const stop = Math.min(COLOURS.length - 2, Math.floor(place));
  return COLOURS[stop].map((value, i) => value + (COLOURS[stop + 1][i] - value) * (place - stop));
}

function paint(canvas: HTMLCanvasElement, rows: Outline[], top: number): void {
  const image = new ImageData(PIXELS_ACROSS, rows.length);
  rows.forEach(({ outline: { log10 } }, n) => {
    log10.forEach((log, i) => {
      const pixel = [...colourAt(log / top), 255];
      const [from, to] = [i, i + 1].map((edge) =>
        Math.round((edge * PIXELS_ACROSS) / log10.length),
      );
      for (let x = from; x < to; x++) image.data.set(pixel, 4 * (n * PIXELS_ACROSS + x));
    });
  });
  canvas.getContext('2d')?.putImageData(image, 0, 0);
}

interface Props {
  readonly rows: Outline[];
  readonly n: number;
  readonly column: number;
  readonly onPick: (n: number, column: number) => void;
}

/** Each row is stretched to the full width, since rows grow as n². */
export function HeatMap({ rows, n, column, onPick }: Props): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const top = Math.max(1, Math.ceil(Math.max(...rows[rows.length - 1].outline.log10)));
  useEffect(() => {
    const frame = requestAnimationFrame(() => canvas.current && paint(canvas.current, rows, top));
    return () => cancelAnimationFrame(frame);
  }, [rows, top]);

  const clamp = (value: number, length: number): number => Math.max(0, Math.min(length - 1, value));
  function pick(row: number, share: number): void {
    const { n, length } = rows[clamp(row, rows.length)];
    onPick(n, clamp(Math.floor(share * length), length));
  }
  const across = (column + 0.5) / rows[n].length;

  function onClick({ clientX, clientY, currentTarget }: MouseEvent): void {
    const { left, top, width, height } = currentTarget.getBoundingClientRect();
    pick(Math.floor(((clientY - top) / height) * rows.length), (clientX - left) / width);
  }
  function onKeyDown(event: KeyboardEvent): void {
    const stride = event.shiftKey ? 10 : 1;
    const sign = ['ArrowUp', 'ArrowLeft'].includes(event.key) ? -1 : 1;
    if (['ArrowUp', 'ArrowDown'].includes(event.key)) pick(n + sign * stride, across);
    else if (['ArrowLeft', 'ArrowRight'].includes(event.key))
      onPick(n, clamp(column + sign * stride ** 2, rows[n].length));
    else return;
    event.preventDefault();
  }

  const gradient = `linear-gradient(to right, ${COLOURS.map((rgb) => `rgb(${rgb.join(' ')})`).join(', ')})`;
  return (
    <figure className="chart">
      <div className="axis vertical">
        <span>0</span>
        <span>n</span>
        <span>{rows.length - 1}</span>
      </div>
      <div
        className="plot"
        tabIndex={0}
        role="application"
        aria-label="Heat map of the stored rows. The arrow keys choose an entry, and Shift takes larger steps."
        onClick={onClick}
        onKeyDown={onKeyDown}
      >
        <canvas ref={canvas} width={PIXELS_ACROSS} height={rows.length} />
        <span
          className="marker"
          style={{ left: `${100 * across}%`, top: `${(100 * (n + 0.5)) / rows.length}%` }}
        />
      </div>
      <div className="axis">
        <span>0</span>
        <span>column</span>
        <span>⌊n²/4⌋</span>
      </div>
      <figcaption className="legend">
        1 <span style={{ background: gradient }} />{' '}
        <span>
          10<sup>{top}</sup>
        </span>
      </figcaption>
    </figure>
  );
}
