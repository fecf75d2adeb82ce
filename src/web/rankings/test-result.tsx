// The result for two judges: Spearman's footrule test, with the distance's null distribution.
import { useMemo, type ReactNode } from 'react';
import type { Alternative, RequestOptions } from '../../client/index.js';
import type { Ranks } from '../../statistics/panels/data.js';
import { ranksOfPair } from '../../statistics/panels/ranks.js';
import { SIGNIFICANCE_LEVEL } from '../../text/significance.js';
import type { Figure } from '../../text/report/output.js';
import { useAnswer, type Answer } from '../answer.js';
import { api } from '../api.js';
import { ShowAnswer } from '../components/feedback.js';
import { formatDecimal } from '../format.js';
import { NullPlot } from './null-plot.js';
import { Citation, Figures } from './results.js';
import { alternatives, citeTest, describeMethod, markedPValue, type Test } from './test-wording.js';

/** The variables of every call about two judges. The page has done the ranking already. */
interface PairVariables {
  readonly x: number[];
  readonly y: number[];
  readonly asRanks: true;
}

type CriticalValues = Omit<Figure, 'name'>;

async function runTest(
  pair: PairVariables,
  alternative: Alternative,
  options: RequestOptions,
): Promise<Test> {
  if (pair.x.length === 0) throw new Error('The two judges have seen no item in common.');
  // `objectLength` is the most items that the server tests. The page checks that itself, because a
  // far longer list would exceed the size limit of a request, and the server's error would then not
  // mention the number of items.
  const { objectLength } = await api().limits(undefined, options);
  if (pair.x.length > objectLength) {
    throw new Error(
      `This server tests up to ${formatDecimal(objectLength)} items, but there are ${formatDecimal(pair.x.length)}.`,
    );
  }
  return api().testRankings({ ...pair, alternative }, options);
}

/**
 * Says which distances are significant. A two-sided test has a critical value in each tail, and
 * each tail gets half of the significance level.
 */
async function findCriticalValues(
  pair: PairVariables,
  alternative: Alternative,
  options: RequestOptions,
): Promise<CriticalValues> {
  const sides: Alternative[] =
    alternative === 'TWO_SIDED' ? ['AGREEMENT', 'DISAGREEMENT'] : [alternative];
  const level = SIGNIFICANCE_LEVEL / sides.length;
  const results = await Promise.all(
    sides.map((side) =>
      api().criticalValueOfRankings({ ...pair, level, alternative: side }, options),
    ),
  );

  const bounds: string[] = [];
  for (const [index, { criticalValue }] of results.entries()) {
    if (criticalValue === null) continue;
    const relation = sides[index] === 'AGREEMENT' ? '≤' : '≥';
    bounds.push(`${relation}\u00a0${formatDecimal(criticalValue)}`);
  }
  if (bounds.length === 0) return { value: 'None', note: 'no distance is that rare' };
  return { value: bounds.join(' or '), note: results[0].method.toLowerCase() };
}

function criticalValueFigure({ value, error }: Answer<CriticalValues>): Figure {
  const name = `Critical value, ${100 * SIGNIFICANCE_LEVEL}%`;
  if (value) return { name, ...value };
  return error ? { name, value: '–', note: error.message } : { name, value: '…' };
}

function coefficientFigure(coefficient: number | null): Figure {
  const name = 'Coefficient';
  if (coefficient === null) return { name, value: 'None', note: 'all items are tied' };
  return { name, value: formatDecimal(coefficient, 3), note: '1 if equal, 0 by chance' };
}

function testFigures(test: Test, alternative: Alternative): Figure[] {
  return [
    {
      name: 'Items',
      value: formatDecimal(test.n),
      note: test.hasTies ? 'with ties' : 'without ties',
    },
    {
      name: 'Distance',
      value: formatDecimal(test.distance),
      note: `${formatDecimal(test.expectedDistance)} expected by chance`,
    },
    coefficientFigure(test.coefficient),
    {
      name: `p-value, ${alternatives[alternative].toLowerCase()}`,
      value: markedPValue(test.significance),
      note: describeMethod(test.significance),
    },
  ];
}

interface TestDetailsProps {
  readonly test: Test;
  readonly pair: PairVariables;
  readonly judges: readonly string[];
  readonly alternative: Alternative;
}

/** The plot and the critical values are separate requests, so the test still shows if they fail. */
function TestDetails({ test, pair, judges, alternative }: TestDetailsProps): ReactNode {
  const distribution = useAnswer((options) => api().distributionOfRankings(pair, options), [pair]);
  const criticalValues = useAnswer(
    (options) => findCriticalValues(pair, alternative, options),
    [pair, alternative],
  );
  return (
    <>
      <Figures figures={[...testFigures(test, alternative), criticalValueFigure(criticalValues)]} />
      <ShowAnswer answer={distribution}>
        {(found) => <NullPlot distribution={found} observed={test.distance} />}
      </ShowAnswer>
      <Citation text={citeTest(test, judges, alternative)} />
    </>
  );
}

interface Props {
  readonly ranks: Ranks;
  readonly alternative: Alternative;
}

/** Tests the two judges of `ranks`, and shows the result. */
export function TestResult({ ranks, alternative }: Props): ReactNode {
  const pair = useMemo((): PairVariables => {
    const [x, y] = ranksOfPair(ranks, 0, 1).map((doubled) =>
      Array.from(doubled, (rank) => rank / 2),
    );
    return { x, y, asRanks: true };
  }, [ranks]);
  const answer = useAnswer((options) => runTest(pair, alternative, options), [pair, alternative]);
  return (
    <section aria-live="polite">
      <h2>Result</h2>
      <ShowAnswer answer={answer}>
        {(test) => (
          <TestDetails test={test} pair={pair} judges={ranks.judges} alternative={alternative} />
        )}
      </ShowAnswer>
    </section>
  );
}
