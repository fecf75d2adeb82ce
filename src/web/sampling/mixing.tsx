import { dot, line, ruleX, ruleY, text } from '@observablehq/plot';
import type { ReactNode } from 'react';
import { advice } from '../../text/advice.js';
import { navigate, useAddress, useDraft } from '../address.js';
import { useAnswer } from '../api.js';
import { Chart } from '../components/chart.js';
import { Choice, NumberField, Shown } from '../components/controls.js';
import { readChoice, readNumber } from '../inputs.js';
import { EPSILON, runExperiment, type Curve } from './experiment.js';
import type { ChosenSet } from './sets.js';

const chains = { LAZY: 'Lazy', NOT_LAZY: 'Not lazy' };

export function Mixing({ set }: { set: ChosenSet }): ReactNode {
  const { params } = useAddress();
  const asked = {
    chain: params.get('chain') ?? 'LAZY',
    steps: params.get('steps') ?? '',
    runs: params.get('runs') ?? '',
  };
  const { draft, bind, isEdited } = useDraft(asked);
  // It may take many seconds, so it waits to be asked for.
  const isWanted = params.has('chain');
  const answer = useAnswer(
    async (options) => {
      if (!isWanted) return undefined;
      const experiment = {
        lazy: readChoice('chain', asked.chain, chains) === 'LAZY',
        lastStep: asked.steps ? readNumber('Steps', asked.steps, { min: 1 }) : undefined,
        runs: asked.runs ? readNumber('Simulated runs', asked.runs, { min: 1 }) : undefined,
      };
      return runExperiment(set, experiment, options);
    },
    [set.kind, set.n, set.d, ...Object.values(asked), isWanted],
  );
  return (
    <section>
      <h2>How fast the Markov chain mixes</h2>
      <p>
        The chain walks over S({set.n}, {set.d}). Its mixing time is the first step at which its
        total variation distance from the stationary distribution is below {EPSILON}. A lazy chain
        rests on half of its steps.
      </p>
      <form
        className="controls"
        onSubmit={(event) => {
          event.preventDefault();
          navigate(draft);
        }}
      >
        <Choice label="Chain" options={chains} {...bind('chain')} />
        <NumberField label="Steps" placeholder="Automatic" min={1} {...bind('steps')} />
        <NumberField label="Simulated runs" placeholder="If needed" min={1} {...bind('runs')} />
        <button className="primary">Plot</button>
      </form>
      <Shown answer={answer} stale={isWanted && isEdited && 'Press Plot for the new values.'}>
        {(curve) => (
          <figure>
            <CurveChart {...curve} />
            <figcaption>{describe(curve)}</figcaption>
          </figure>
        )}
      </Shown>
    </section>
  );
}

const firstBelow = (points: Curve['points']): number | undefined =>
  points.find(({ distance }) => distance < EPSILON)?.step;

function describe({ points, mixingTime, runs = 0, reason = '' }: Curve): string {
  if (mixingTime !== undefined)
    return `The mixing time is ${mixingTime.toLocaleString('en')} steps, from evolving the whole distribution.`;
  const below = firstBelow(points)?.toLocaleString('en');
  return [
    `Simulated: an estimate from ${runs.toLocaleString('en')} runs.`,
    reason.replace(advice.simulate.api, ''),
    'It reads too high unless the runs far outnumber the likely sequences.',
    below
      ? `The first plotted step below ${EPSILON} is ${below}.`
      : `It is not below ${EPSILON} at any plotted step, so no mixing time is marked.`,
  ].join(' ');
}

function CurveChart({ points, mixingTime }: Curve): ReactNode {
  const isExact = mixingTime !== undefined;
  const marked = points.filter(({ step }) => step === (mixingTime ?? firstBelow(points)));
  const isLate = marked.some(({ step }) => step > points[points.length - 1].step / 2);
  const position = { x: 'step', y: 'distance' };
  return (
    <Chart
      label="Total variation distance against steps"
      dependencies={[points]}
      options={(width) => ({
        height: 300,
        marginTop: 28,
        marginBottom: 40,
        x: { label: 'Steps', ticks: width / 90 },
        y: { label: `Total variation${isExact ? '' : ', simulated'}`, domain: [0, 1], grid: true },
        marks: [
          ruleY([0]),
          ruleY([EPSILON], { stroke: 'var(--muted)', strokeDasharray: '4 4' }),
          line(points, { ...position, stroke: 'var(--accent)', strokeWidth: 2 }),
          ruleX(marked, { x: 'step', stroke: 'var(--second)' }),
          dot(marked, { ...position, fill: 'var(--second)', r: 4 }),
          text(marked, {
            x: 'step',
            y: () => 0.95,
            text: ({ step }: { step: number }) =>
              `Mixing time ${isExact ? '' : '≈ '}${step.toLocaleString('en')}`,
            textAnchor: isLate ? 'end' : 'start',
            dx: isLate ? -6 : 6,
          }),
        ],
      })}
    />
  );
}
