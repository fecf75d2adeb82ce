import { rectY, ruleX, ruleY, text } from '@observablehq/plot';
import type { ReactNode } from 'react';
import type { Client } from '../../client/index.js';
import { Chart } from '../components/chart.js';
import { decimal } from '../figures.js';

type Distribution = Awaited<ReturnType<Client['distributionOfRankings']>>;

interface Props {
  readonly distribution: Distribution;
  readonly observed: number;
}

/** Further than this many times the bins' span, the observed distance would squeeze them to a line. */
const FURTHEST = 2;

export function NullPlot({ distribution, observed }: Props): ReactNode {
  const { histogram, method, mean, variance } = distribution;
  const [from, to] = [histogram[0].from, histogram[histogram.length - 1].to];
  const span = to - from || 1;
  const isFar = observed < from - FURTHEST * span || observed > to + FURTHEST * span;
  const isLow = observed < (from + to) / 2;
  const edge = isLow ? from - span / 3 : to + span / 3;
  const at = isFar ? edge : observed;
  const name = `observed ${decimal(observed)}`;
  const label = !isFar ? name : isLow ? `← ${name}, off the scale` : `${name}, off the scale →`;
  const deviations = decimal(Math.abs(observed - mean) / Math.sqrt(variance), 1);
  return (
    <figure>
      <Chart
        label={`The distance's distribution by chance, with the observed ${decimal(observed)} marked`}
        dependencies={[distribution, observed]}
        options={(width) => ({
          height: 250,
          marginTop: 44,
          marginBottom: 38,
          marginLeft: 48,
          x: {
            label: 'distance',
            domain: [Math.min(from, at), Math.max(to, at)],
            inset: 8,
            ticks: width / 100,
            tickFormat: (value: number) => (value < 0 ? '' : decimal(value)),
          },
          y: { label: 'probability', grid: true, ticks: 4 },
          marks: [
            rectY(histogram, {
              x1: 'from',
              x2: 'to',
              y: 'probability',
              fill: 'var(--accent)',
              fillOpacity: 0.6,
              inset: histogram.length < width / 10 ? 0.5 : 0,
            }),
            ruleY([0], { stroke: 'var(--muted)' }),
            isFar ? null : ruleX([at], { stroke: 'var(--second)', strokeWidth: 2 }),
            text([at], {
              x: (value: number) => value,
              text: () => label,
              frameAnchor: 'top',
              textAnchor: isLow ? 'start' : 'end',
              dy: -16,
              fill: 'var(--second)',
              fontWeight: 600,
            }),
          ],
        })}
      />
      <figcaption>
        The {method.toLowerCase()} distribution of the distance if the rankings were independent.
        {variance > 0 &&
          ` The observed distance is ${deviations} standard deviations ${observed < mean ? 'below' : 'above'} its mean.`}
      </figcaption>
    </figure>
  );
}
