// What the pictures of permutations and of paths share.
import type { ScaleOptions } from '@observablehq/plot';

/** The room around a picture for its axes, in pixels. */
export const MARGINS = { marginLeft: 44, marginRight: 16, marginTop: 28, marginBottom: 38 };

/** A point in the form that Observable Plot takes without further options. */
export type Point = [x: number, y: number];

/** The pixels that are left for the picture itself in a chart of the given width. */
export function innerWidth(width: number): number {
  return width - MARGINS.marginLeft - MARGINS.marginRight;
}

/** Ticks at whole numbers up to `last`, about `spacing` pixels apart on an axis of `pixels`. */
export function wholeTicks(last: number, pixels: number, spacing: number): ScaleOptions {
  // Asking for more ticks than there are whole numbers would bring fractions.
  const ticks = Math.max(1, Math.min(last, pixels / spacing));
  return { ticks, tickFormat: ',d' };
}
