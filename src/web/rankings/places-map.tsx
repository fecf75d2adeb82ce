import { rect, type PlotOptions } from '@observablehq/plot';
import { useMemo, type ReactNode } from 'react';
import type { Ranks } from '../../statistics/panels/data.js';
import { Chart } from '../components/chart.js';
import { formatDecimal } from '../format.js';
import { MAX_CELLS_PER_SIDE, placeCells } from './place-shares.js';
import { shortenNames } from '../../text/short-names.js';

/** Up to this many items get tall rows. More get low ones, so that the map fits on a screen. */
const MAX_TALL_ROWS = 15;

/** Heights in pixels: of a row, of a map whose rows have no names, and of the margins. */
const HEIGHTS = { tallRow: 28, lowRow: 16, unnamedRows: 360, margins: 50 };

/** The usual width in pixels of a character of a name. The chart makes room for wider names. */
const CHARACTER_WIDTH = 6.5;

/** The names may take this share of the chart's width, so that the cells keep the larger part. */
const NAMES_SHARE = 0.45;

/** The vertical axis with the room that it needs. It names the items if each has its own row. */
function itemAxisOptions(names: readonly string[], width: number): PlotOptions {
  if (names.length > MAX_CELLS_PER_SIDE) {
    return {
      height: HEIGHTS.margins + HEIGHTS.unnamedRows,
      marginLeft: 56,
      y: { reverse: true, label: 'consensus place', labelAnchor: 'center' },
    };
  }
  const labels = shortenNames(names, Math.floor((NAMES_SHARE * width) / CHARACTER_WIDTH));
  const rowHeight = names.length > MAX_TALL_ROWS ? HEIGHTS.lowRow : HEIGHTS.tallRow;
  return {
    height: HEIGHTS.margins + names.length * rowHeight,
    y: {
      reverse: true,
      label: null,
      ticks: labels.map((_, index) => index + 1),
      tickSize: 0,
      tickFormat: (place: number) => labels[place - 1],
    },
  };
}

interface Props {
  readonly ranks: Ranks;
  /** The items of the consensus, best first, as indices of `ranks.items`. */
  readonly order: readonly number[];
}

/** A heat map of where the judges put each item. Judges who agree give a strong diagonal. */
export function PlacesMap({ ranks, order }: Props): ReactNode {
  const cells = useMemo(() => placeCells(ranks, order), [ranks, order]);
  const greatestShare = Math.max(...cells.map(({ share }) => share));

  function plotOptions(width: number): PlotOptions {
    const lastPlace = cells[cells.length - 1].x2 - 0.5;
    return {
      ...itemAxisOptions(
        order.map((item) => ranks.items[item]),
        width,
      ),
      marginTop: 42,
      marginBottom: 8,
      marginRight: 12,
      x: {
        axis: 'top',
        label: 'place given by the judges',
        ticks: Math.min(lastPlace, width / 50),
        tickFormat: ',d',
      },
      color: {
        type: 'linear',
        scheme: 'blues',
        domain: [0, greatestShare > 0 ? greatestShare : 1],
        legend: true,
        label: 'share of the judges',
        tickFormat: '~%',
      },
      marks: [
        rect(cells, {
          x1: 'x1',
          x2: 'x2',
          y1: 'y1',
          y2: 'y2',
          fill: 'share',
          inset: 0.5,
        }),
      ],
    };
  }

  return (
    <figure>
      <Chart
        label="A heat map of how many judges put each item at each place"
        dependencies={[cells]}
        options={plotOptions}
      />
      <figcaption>
        Where the judges put each item. The darkest cell holds{' '}
        {formatDecimal(100 * greatestShare, 1)}% of them. A tie is spread over its places, and an
        unranked item is left out.
      </figcaption>
    </figure>
  );
}
