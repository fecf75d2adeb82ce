// What the plots of the Triangles view share.
import { clamp } from '../clamp.js';
import { plotOf, type Drawing } from '../components/chart.js';
import { superscript } from '../format.js';

/** The height of each plot in pixels, so that two line up side by side. */
export const PLOT_HEIGHT = 280;

type TickFormat = (value: number) => string;

/** Writes 10 to a whole power, such as 10¹². */
export function powerOfTen(exponent: number): string {
  return exponent === 0 ? '1' : `10${superscript(String(exponent))}`;
}

/** Wraps a tick formatter so that fractional ticks get no label, since there is no row 2.5. */
export function wholeTicksOnly(format: TickFormat): TickFormat {
  return (value) => (Number.isInteger(value) ? format(value) : '');
}

/** The row or column from 0 to `last` that is nearest to a place on an axis. */
export function nearestIndex(value: number, last: number): number {
  return clamp(Math.round(value), 0, last);
}

/** Reports each click on a plot, in the units of its axes. */
export function onPlotClick(drawing: Drawing, listener: (x: number, y: number) => void): void {
  const svg = plotOf(drawing);
  const toAxisUnits = (axis: 'x' | 'y', pixels: number): number =>
    Number(drawing.scale(axis)?.invert?.(pixels));
  svg.addEventListener('click', (event) => {
    const { clientX, clientY } = event as MouseEvent;
    const { left, top } = svg.getBoundingClientRect();
    listener(toAxisUnits('x', clientX - left), toAxisUnits('y', clientY - top));
  });
}
