// What the heat map and the row plot share.
import type { Drawing } from '../components/chart.js';
import type { Outline } from './stored-rows.js';

export const PLOT_HEIGHT = 280;

export const powerOfTen = (exponent: number): string =>
  exponent === 0 ? '1' : `10${String(exponent).replace(/\d/g, (digit) => '⁰¹²³⁴⁵⁶⁷⁸⁹'[+digit])}`;

/** Labels whole ticks only: there is no row 2.5. */
export const whole =
  (format: (value: number) => string) =>
  (value: number): string =>
    Number.isInteger(value) ? format(value) : '';

/** The logarithm of entry k, between the outline's nearest columns. NaN outside the row. */
export function log10At({ length, outline: { columns, log10 } }: Outline, k: number): number {
  if (k >= length) return NaN;
  let i = Math.floor((k / length) * (columns.length - 1));
  while (i > 0 && columns[i] > k) i--;
  while (columns[i + 1] <= k) i++;
  if (columns[i] === k) return log10[i];
  return log10[i] + ((log10[i + 1] - log10[i]) * (k - columns[i])) / (columns[i + 1] - columns[i]);
}

export const nearest = (value: number, last: number): number =>
  Math.max(0, Math.min(last, Math.round(value)));

/** Reports each click in the units of the axes. */
export function onPlotClick(drawing: Drawing, listener: (x: number, y: number) => void): void {
  const svg = drawing.querySelector(':scope > svg:last-of-type') ?? drawing;
  svg.addEventListener('click', (event) => {
    const { clientX, clientY } = event as MouseEvent;
    const { left, top } = svg.getBoundingClientRect();
    const at = (axis: 'x' | 'y', pixels: number): number =>
      Number(drawing.scale(axis)?.invert?.(pixels));
    listener(at('x', clientX - left), at('y', clientY - top));
  });
}
