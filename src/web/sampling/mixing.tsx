// The card of the Sampling view that plots how fast the Markov chain mixes.
import { dot, line, ruleX, ruleY, text, type PlotOptions } from '@observablehq/plot';
import type { ReactNode } from 'react';
import { navigate, useParams } from '../url-state.js';
import { useAnswer } from '../answer.js';
import { Chart } from '../components/chart.js';
import { Form, NumberField, Select } from '../components/controls.js';
import { ShowAnswer } from '../components/feedback.js';
import { useDraft } from '../draft.js';
import { formatGrouped } from '../format.js';
import { readChoice, readWholeNumber } from '../inputs.js';
import {
  EPSILON,
  runExperiment,
  type Curve,
  type CurvePoint,
  type Experiment,
} from './experiment.js';
import type { ChosenSet } from './sets.js';

const chains = { LAZY: 'Lazy', NOT_LAZY: 'Not lazy' };

/** A curve that stays above this distance looks like a flat line at the top of its chart. */
const FLAT_ABOVE = 0.9;

/** A set whose curve is exact and comes at once. */
const SMALL_SET = { n: 20, d: 40 };

function readExperiment(
  set: ChosenSet,
  { chain, steps, runs }: Record<'chain' | 'steps' | 'runs', string>,
): Experiment {
  return {
    set,
    lazy: readChoice('chain', chain, chains) === 'LAZY',
    lastStep: steps === '' ? undefined : readWholeNumber('Steps', steps, { min: 1 }),
    runs: runs === '' ? undefined : readWholeNumber('Simulated runs', runs, { min: 1 }),
  };
}

/** The mixing time. For a simulated curve, the first plotted step below `EPSILON` stands in. */
function mixingStep(curve: Curve): number | undefined {
  if (curve.method === 'exact') return curve.mixingTime;
  return curve.points.find(({ distance }) => distance < EPSILON)?.step;
}

function describeCurve(curve: Curve): string {
  if (curve.method === 'exact') {
    return `The mixing time is ${formatGrouped(curve.mixingTime)} steps, from evolving the whole distribution.`;
  }
  const step = mixingStep(curve);
  return [
    `Simulated: an estimate from ${formatGrouped(curve.runs)} runs.`,
    curve.whyNotExact ?? '',
    'The estimate is too high unless there are far more runs than sequences that the chain is likely to visit.',
    step === undefined
      ? `It is not below ${EPSILON} at any plotted step, so no mixing time is marked.`
      : `The first plotted step below ${EPSILON} is ${formatGrouped(step)}.`,
  ].join(' ');
}

function curveOptions(curve: Curve, width: number): PlotOptions {
  const { points } = curve;
  const isExact = curve.method === 'exact';
  const markedStep = mixingStep(curve);
  const marked = points.filter(({ step }) => step === markedStep);
  // The label goes on the side of the mark that has more room.
  const middleStep = points[points.length - 1].step / 2;
  const isInRightHalf = marked.some(({ step }) => step > middleStep);
  const position = { x: 'step', y: 'distance' };
  return {
    height: 300,
    marginTop: 28,
    marginBottom: 40,
    x: { label: 'Steps', ticks: width / 90 },
    y: { label: `Total variation${isExact ? '' : ', simulated'}`, domain: [0, 1], grid: true },
    marks: [
      ruleY([0]),
      ruleY([EPSILON], { stroke: 'var(--muted)', strokeDasharray: '4 4' }),
      line(points, { ...position, stroke: 'var(--accent)', strokeWidth: 2 }),
      ruleX(marked, { x: 'step', stroke: 'var(--second-accent)' }),
      dot(marked, { ...position, fill: 'var(--second-accent)', r: 4 }),
      text(marked, {
        x: 'step',
        y: () => 0.95,
        text: ({ step }: CurvePoint) => `Mixing time ${isExact ? '' : '≈ '}${formatGrouped(step)}`,
        textAnchor: isInRightHalf ? 'end' : 'start',
        dx: isInRightHalf ? -6 : 6,
      }),
    ],
  };
}

interface CurveProps {
  readonly curve: Curve;
  readonly set: ChosenSet;
}

/** Says why a curve is a flat line, if it is one, and how to get a curve that falls. */
function WhyFlat({ curve, set }: CurveProps): ReactNode {
  const { points } = curve;
  if (points.every(({ distance }) => distance < EPSILON)) {
    return <p role="note">The curve is flat because the chain is mixed from its first state on.</p>;
  }
  if (points.some(({ distance }) => distance <= FLAT_ABOVE)) return null;

  const lastStep = formatGrouped(points[points.length - 1].step);
  if (curve.method === 'exact') {
    return (
      <p role="note">
        The curve stays near 1 because it ends at step {lastStep}, long before the chain has mixed.
        Empty the field “Steps” to see it fall.
      </p>
    );
  }
  const { n, d } = SMALL_SET;
  return (
    <p role="note">
      The curve stays near 1, which does not show that the chain mixes slowly. Each of the{' '}
      {formatGrouped(curve.runs)} runs is at one sequence, and every other sequence counts as
      missed. So a set with far more sequences than runs gives a flat line even after the chain has
      mixed. The chain may also need more than {lastStep} steps. For a curve that falls, choose a
      smaller set, such as{' '}
      <a href={`#/sampling?kind=${set.kind}&n=${n}&d=${d}&chain=LAZY`}>
        S({n}, {d})
      </a>
      .
    </p>
  );
}

function CurveFigure({ curve, set }: CurveProps): ReactNode {
  return (
    <figure>
      <WhyFlat curve={curve} set={set} />
      <Chart
        label="Total variation distance against steps"
        dependencies={[curve]}
        options={(width) => curveOptions(curve, width)}
      />
      <figcaption>{describeCurve(curve)}</figcaption>
    </figure>
  );
}

/** The form of the experiment, and its curve once the URL asks for one. */
export function Mixing({ set }: { set: ChosenSet }): ReactNode {
  const params = useParams();
  const asked = {
    chain: params.get('chain') ?? 'LAZY',
    steps: params.get('steps') ?? '',
    runs: params.get('runs') ?? '',
  };
  const { draft, bind, isEdited } = useDraft(asked);
  // The experiment may take many seconds, so it runs only after the user presses the Plot button,
  // which adds the parameter `chain` to the URL.
  const isWanted = params.has('chain');
  const answer = useAnswer(
    async (options) => (isWanted ? runExperiment(readExperiment(set, asked), options) : undefined),
    [set.kind, set.n, set.d, asked.chain, asked.steps, asked.runs, isWanted],
  );

  function submit(): void {
    navigate(draft);
    answer.retry();
  }

  return (
    <section>
      <h2>How fast the Markov chain mixes</h2>
      <p>
        The chain walks over S({set.n}, {set.d}). Its mixing time is the first step at which its
        total variation distance from the stationary distribution is below {EPSILON}. A lazy chain
        rests on half of its steps.
      </p>
      <Form className="controls" onSubmit={submit}>
        <Select label="Chain" options={chains} {...bind('chain')} />
        <NumberField label="Steps" placeholder="Automatic" min={1} {...bind('steps')} />
        <NumberField label="Simulated runs" placeholder="If needed" min={1} {...bind('runs')} />
        <button className="primary">Plot</button>
      </Form>
      <ShowAnswer
        answer={answer}
        staleNotice={isWanted && isEdited && 'Press Plot for the new values.'}
      >
        {(curve) => <CurveFigure curve={curve} set={set} />}
      </ShowAnswer>
    </section>
  );
}
