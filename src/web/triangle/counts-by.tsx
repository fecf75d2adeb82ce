// The permutations that the chosen entry counts, split by a second statistic such as the number of
// fixed points.
import { rectY, ruleY, type PlotOptions } from '@observablehq/plot';
import type { ReactNode } from 'react';
import type { PermutationStatistic } from '../../client/index.js';
import { navigate, useParams } from '../url-state.js';
import { useAnswer } from '../answer.js';
import { api } from '../api.js';
import { Chart } from '../components/chart.js';
import { CopyButton, Select } from '../components/controls.js';
import { Count } from '../components/count.js';
import { ShowAnswer } from '../components/feedback.js';
import { formatGrouped, formatSignificant, log10Of } from '../format.js';
import { readChoice } from '../inputs.js';
import { entryName, hasMembers, waitForTypingPause, type Entry } from './entries.js';
import { PLOT_HEIGHT, wholeTicksOnly } from './plotting.js';

const statistics: Record<PermutationStatistic, string> = {
  FIXED_POINTS: 'Fixed points',
  CYCLES: 'Cycles',
  EXCEDANCES: 'Excedances',
  INVERSIONS: 'Inversions',
};

/** Up to this many bars, there is room for a gap between them. */
const MAX_SEPARATE_BARS = 60;

/** How many of the permutations have one value of the statistic. */
interface Part {
  readonly value: number;
  readonly count: bigint;
}

/** Whether the server can split an entry by a statistic. */
export function hasCountsBy(entry: Entry): boolean {
  const isSupported = entry.kind === 'DISPLACEMENT' || entry.kind === 'DERANGEMENTS';
  return isSupported && hasMembers(entry);
}

/** Counts outgrow floating point, so the bars show their shares, which come from logarithms. */
function barOptions(parts: readonly Part[], name: string, width: number): PlotOptions {
  const logTotal = log10Of(parts.reduce((total, { count }) => total + count, 0n));
  const least = parts[0].value;
  const greatest = parts[parts.length - 1].value;
  const barCount = greatest - least + 1;
  const halfWidth = barCount > MAX_SEPARATE_BARS ? 0.5 : 0.4;
  return {
    height: PLOT_HEIGHT,
    marginTop: 28,
    marginBottom: 38,
    x: {
      label: name,
      domain: [least - 0.5, greatest + 0.5],
      ticks: Math.min(barCount, width / 60),
      tickFormat: wholeTicksOnly(formatGrouped),
    },
    y: { label: 'share (%)', grid: true, nice: true, ticks: 5, tickFormat: formatSignificant },
    marks: [
      rectY(parts, {
        x1: ({ value }: Part) => value - halfWidth,
        x2: ({ value }: Part) => value + halfWidth,
        y: ({ count }: Part) => 100 * 10 ** (log10Of(count) - logTotal),
        fill: 'var(--accent)',
        shapeRendering: 'crispEdges',
      }),
      ruleY([0]),
    ],
  };
}

interface PartsProps {
  readonly entry: Entry;
  /** The statistic, as it is called within a sentence. */
  readonly name: string;
  /** At least one, by increasing value. No count is 0. */
  readonly parts: readonly Part[];
}

function Parts({ entry, name, parts }: PartsProps): ReactNode {
  const title = `${entryName(entry)} by the number of ${name}`;
  const text = parts.map(({ value, count }) => `${value}\t${count}\n`).join('');
  return (
    <>
      <p>{title}. Other numbers have none.</p>
      <Chart
        label={title}
        dependencies={[parts]}
        options={(width) => barOptions(parts, name, width)}
      />
      <ul className="heights parts" aria-label={`Counts by ${name}`} tabIndex={0}>
        {parts.map(({ value, count }) => (
          <li key={value}>
            <small>
              {name} = {value}
            </small>{' '}
            <Count value={count} />
          </li>
        ))}
      </ul>
      <CopyButton text={text} label="Copy counts" />
    </>
  );
}

/** A menu of the statistics, with a plot and a list of the counts for the chosen one. */
export function CountsBy({ entry }: { entry: Entry }): ReactNode {
  const { kind, n, k } = entry;
  const family = kind === 'DERANGEMENTS' ? kind : 'ALL';
  // A derangement has no fixed point, so that statistic would show nothing of interest.
  const initial = family === 'DERANGEMENTS' ? 'CYCLES' : 'FIXED_POINTS';
  const statisticText = useParams().get('by') ?? initial;
  const answer = useAnswer(
    async (options) => {
      const statistic = readChoice('by', statisticText, statistics);
      await waitForTypingPause(options);
      const counts = await api().countPermutationsBy({ n, d: k, family, statistic }, options);
      const parts = counts.map((count, value) => ({ value, count }));
      const name = statistics[statistic].toLowerCase();
      return { name, parts: parts.filter(({ count }) => count > 0n) };
    },
    [statisticText],
  );
  return (
    <>
      <div className="controls">
        <Select
          label="Statistic"
          options={statistics}
          value={statisticText}
          onChange={({ target }) => navigate({ by: target.value }, { replace: true })}
        />
      </div>
      <ShowAnswer answer={answer}>{(split) => <Parts entry={entry} {...split} />}</ShowAnswer>
    </>
  );
}
