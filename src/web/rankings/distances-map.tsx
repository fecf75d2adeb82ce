// A heat map of the footrule distances between judges. Camps show as pale squares on its diagonal.
import { cell, type PlotOptions } from '@observablehq/plot';
import { useMemo, useState, type ReactNode } from 'react';
import { footruleDistance } from '../../statistics/pairs/comparison.js';
import type { Ranks } from '../../statistics/panels/data.js';
import { ranksOfJudge } from '../../statistics/panels/ranks.js';
import { shortenNames } from '../../text/short-names.js';
import { Chart } from '../components/chart.js';
import { formatDecimal } from '../format.js';

/** Two judges have only one distance, and more than this have no room for their names. */
const JUDGES = { min: 3, max: 50 };

const MAX_NAME_LENGTH = 20;

/** In pixels. `character` is the usual width of one character of a name. */
const SIZES = { row: 14, minMap: 200, character: 6.5, margins: 20 };

/** Takes evenly spaced entries, if there are more than the map has room for. */
function thinOut(judges: readonly number[]): number[] {
  const length = Math.min(judges.length, JUDGES.max);
  return Array.from({ length }, (_, at) => judges[Math.floor((at * judges.length) / length)]);
}

function distanceOf(ranks: Ranks, first: number, second: number): number {
  return footruleDistance(ranksOfJudge(ranks, first), ranksOfJudge(ranks, second));
}

/** Sorts judges along the line between two who are far apart, which brings each camp together. */
function sortIntoCamps(ranks: Ranks, judges: readonly number[]): number[] {
  const furthestFrom = (pole: number): number =>
    judges.reduce((best, judge) =>
      distanceOf(ranks, pole, judge) > distanceOf(ranks, pole, best) ? judge : best,
    );
  const start = furthestFrom(judges[0]);
  const end = furthestFrom(start);
  const positionOf = (judge: number): number =>
    distanceOf(ranks, start, judge) - distanceOf(ranks, end, judge);
  return judges.toSorted((a, b) => positionOf(a) - positionOf(b));
}

interface MapProps {
  readonly ranks: Ranks;
  /** The indices of the judges whose weight is above 0. */
  readonly counted: readonly number[];
}

function HeatMap({ ranks, counted }: MapProps): ReactNode {
  const shown = useMemo(() => sortIntoCamps(ranks, thinOut(counted)), [ranks, counted]);

  function plotOptions(width: number): PlotOptions {
    const names = shortenNames(
      shown.map((judge) => ranks.judges[judge]),
      MAX_NAME_LENGTH,
    );
    const cells = shown.flatMap((first, y) =>
      shown.map((second, x) => ({ x, y, distance: distanceOf(ranks, first, second) })),
    );
    const side = Math.max(SIZES.minMap, SIZES.row * shown.length);
    const namesWidth =
      SIZES.margins + SIZES.character * Math.max(...names.map(({ length }) => length));
    return {
      width: Math.min(width, namesWidth + side + SIZES.margins),
      height: side + SIZES.margins,
      marginLeft: namesWidth,
      padding: 0,
      x: { axis: null },
      y: { label: null, tickSize: 0, tickFormat: (row: number) => names[row] },
      color: { type: 'linear', scheme: 'blues', zero: true, legend: true, label: 'distance' },
      marks: [cell(cells, { x: 'x', y: 'y', fill: 'distance' })],
    };
  }

  const sampling =
    shown.length < counted.length
      ? ` The map shows ${shown.length} of the ${formatDecimal(counted.length)} judges.`
      : '';
  return (
    <figure>
      <Chart
        label="A heat map of the distances between judges"
        dependencies={[shown]}
        options={plotOptions}
      />
      <figcaption>
        The columns are the same judges as the rows. A pale square is a group who rank alike, and a
        dark stripe is a judge who is far from everyone.{sampling}
      </figcaption>
    </figure>
  );
}

interface Props {
  readonly ranks: Ranks;
  /** Whether the report sends the user here, so that the map is shown without a click. */
  readonly isNeeded: boolean;
}

/** Offers the map, unless the judges are too few, or saw different items. */
export function DistancesMap({ ranks, isNeeded }: Props): ReactNode {
  const [isAsked, setAsked] = useState(false);
  const counted = useMemo(
    () => [...ranks.weights.keys()].filter((judge) => ranks.weights[judge] > 0),
    [ranks],
  );
  if (ranks.missing === 'UNSEEN') return null;
  if (isNeeded || isAsked) return <HeatMap ranks={ranks} counted={counted} />;
  if (counted.length < JUDGES.min) return null;
  return (
    <div className="controls">
      <button onClick={() => setAsked(true)}>Show the distances between judges</button>
    </div>
  );
}
