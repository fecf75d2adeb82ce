// A histogram of the footrule distance under the null hypothesis, with a mark at the distance that
// was observed. The null hypothesis is that the two rankings are independent.
import { rectY, ruleX, ruleY, text, type PlotOptions } from '@observablehq/plot';
import type { ReactNode } from 'react';
import type { DistributionFieldsFragment as Distribution } from '../../client/index.js';
import { Chart } from '../components/chart.js';
import { formatDecimal } from '../format.js';

/**
 * If the observed distance lies outside the histogram, the axis is extended to show it, by at most
 * this many times the histogram's width. A longer axis would squeeze the histogram to a line, so a
 * distance that is further out is marked as off the scale.
 */
const MAX_AXIS_EXTENSION = 2;

/** Narrower bars, in pixels, have no room for a gap between them. */
const MIN_SEPARATED_BAR_WIDTH = 10;

interface Props {
  readonly distribution: Distribution;
  readonly observed: number;
}

/** Where and how the observed distance is marked. */
interface Marker {
  /** The place on the axis. For a distance off the scale, that is a little beside the bars. */
  readonly position: number;
  readonly label: string;
  readonly isOffScale: boolean;
  readonly isOnLeft: boolean;
}

/** `from` and `to` are the ends of the histogram. */
function placeMarker(observed: number, from: number, to: number): Marker {
  const span = to > from ? to - from : 1;
  const reach = MAX_AXIS_EXTENSION * span;
  const isOffScale = observed < from - reach || observed > to + reach;
  const isOnLeft = observed < (from + to) / 2;
  const label = `observed ${formatDecimal(observed)}`;
  if (!isOffScale) return { position: observed, label, isOffScale, isOnLeft };

  const gap = span / 3;
  return isOnLeft
    ? { position: from - gap, label: `← ${label}, off the scale`, isOffScale, isOnLeft }
    : { position: to + gap, label: `${label}, off the scale →`, isOffScale, isOnLeft };
}

function plotOptions({ histogram }: Distribution, observed: number, width: number): PlotOptions {
  const { from } = histogram[0];
  const { to } = histogram[histogram.length - 1];
  const { position, label, isOffScale, isOnLeft } = placeMarker(observed, from, to);
  const hasWideBars = histogram.length < width / MIN_SEPARATED_BAR_WIDTH;
  return {
    height: 250,
    marginTop: 44,
    marginBottom: 38,
    marginLeft: 48,
    x: {
      label: 'distance',
      domain: [Math.min(from, position), Math.max(to, position)],
      inset: 8,
      ticks: width / 100,
      // The axis may reach below 0, where there are no distances.
      tickFormat: (value: number) => (value < 0 ? '' : formatDecimal(value)),
    },
    y: { label: 'probability', grid: true, ticks: 4 },
    marks: [
      rectY(histogram, {
        x1: 'from',
        x2: 'to',
        y: 'probability',
        fill: 'var(--accent)',
        fillOpacity: 0.6,
        inset: hasWideBars ? 0.5 : 0,
      }),
      ruleY([0], { stroke: 'var(--muted)' }),
      isOffScale ? null : ruleX([position], { stroke: 'var(--second-accent)', strokeWidth: 2 }),
      text([position], {
        x: (value: number) => value,
        text: () => label,
        frameAnchor: 'top',
        textAnchor: isOnLeft ? 'start' : 'end',
        dy: -16,
        fill: 'var(--second-accent)',
        fontWeight: 600,
      }),
    ],
  };
}

function describeDeviation({ mean, variance }: Distribution, observed: number): string {
  const deviations = formatDecimal(Math.abs(observed - mean) / Math.sqrt(variance), 1);
  const side = observed < mean ? 'below' : 'above';
  return `The observed distance is ${deviations} standard deviations ${side} its mean.`;
}

/** The histogram, with a caption that says how unusual the observed distance is. */
export function NullPlot({ distribution, observed }: Props): ReactNode {
  const { method, variance } = distribution;
  return (
    <figure>
      <Chart
        label={`The null distribution of the distance, with the observed ${formatDecimal(observed)} marked`}
        dependencies={[distribution, observed]}
        options={(width) => plotOptions(distribution, observed, width)}
      />
      <figcaption>
        The {method.toLowerCase()} distribution of the distance if the rankings were independent.
        {variance > 0 && ` ${describeDeviation(distribution, observed)}`}
      </figcaption>
    </figure>
  );
}
