// The last card of the Rankings view. It shows what a theta means: how far from the centre the
// rankings of that Mallows model lie, and what one of them looks like.
import type { ReactNode } from 'react';
import type { ModelFieldsFragment as Model, RequestOptions } from '../../client/index.js';
import type { Figure } from '../../text/report/output.js';
import { navigate, useParams } from '../url-state.js';
import { useAnswer } from '../answer.js';
import { api } from '../api.js';
import { Field, Form, NumberField, Select } from '../components/controls.js';
import { ShowAnswer } from '../components/feedback.js';
import { useDraft } from '../draft.js';
import { formatDecimal, formatSignificant } from '../format.js';
import { readChoice, readDecimal, readWholeNumber } from '../inputs.js';
import { PermutationFigure } from '../sampling/permutation-figure.js';
import { totalDisplacement } from '../sampling/sets.js';
import { Figures } from './results.js';

const HEADING_ID = 'mallows-heading';

const parameters = { theta: 'Theta', alpha: 'Alpha (theta × n)' };

/** The form's defaults, for when the URL has no model. */
const DEFAULTS = { n: '20', value: '0.3' };

/** Puts a model in the explainer, and takes the user there. */
export function explainModel({ n, theta }: { n: number; theta: number }): void {
  // Without `parameter` in the URL, the value is read as theta.
  navigate({ n, parameter: null, value: theta, seed: null });
  const heading = document.getElementById(HEADING_ID);
  heading?.focus();
  heading?.scrollIntoView();
}

async function fetchModel(
  texts: Record<'n' | 'parameter' | 'value', string>,
  options: RequestOptions,
): Promise<Model> {
  const { objectLength } = await api().limits(undefined, options);
  const n = readWholeNumber('n', texts.n, { min: 1, max: objectLength });
  const parameter = readChoice('parameter', texts.parameter, parameters);
  const value = readDecimal(parameter, texts.value);
  return api().mallows({ n, [parameter]: value }, options);
}

function modelFigures({ n, theta, alpha, expectedDistance, variance }: Model): Figure[] {
  // The mean footrule distance of a uniformly random ranking is (n² − 1)/3.
  const byChance = (n * n - 1) / 3;
  const percent = (100 * expectedDistance) / byChance;
  return [
    { name: 'Theta', value: formatSignificant(theta), note: `alpha ${formatSignificant(alpha)}` },
    {
      name: 'Expected distance',
      value: formatDecimal(expectedDistance),
      note: `standard deviation ${formatDecimal(Math.sqrt(variance))}`,
    },
    {
      name: 'By chance',
      value: formatDecimal(byChance),
      note: n > 1 ? `the model’s is ${formatDecimal(percent, 1)}% of this` : '',
    },
    {
      name: 'An item moves',
      value: formatDecimal(expectedDistance / n),
      note: 'places on average',
    },
  ];
}

function ModelDetails({ model }: { model: Model }): ReactNode {
  const { n, theta } = model;
  const seedText = useParams().get('seed') ?? '0';
  const draw = useAnswer(
    async (options) => {
      const seed = readWholeNumber('seed', seedText);
      return api().sampleMallows({ n, theta, seed }, options);
    },
    [n, theta, seedText],
  );

  function drawAgain(): void {
    const lastSeed = draw.value?.seed ?? 0;
    navigate({ seed: lastSeed + 1 }, { replace: true });
    draw.retry();
  }

  return (
    <>
      <Figures figures={modelFigures(model)} />
      <ShowAnswer answer={draw}>
        {({ permutations }) => {
          const { values } = permutations[0];
          // The centre is 1, 2, …, n, so the distance from it is the total displacement.
          const distance = formatDecimal(totalDisplacement(values));
          const remark = `This draw is at distance ${distance} from the centre.`;
          return <PermutationFigure values={values} remark={remark} />;
        }}
      </ShowAnswer>
      <div className="controls">
        <button onClick={drawAgain}>Draw again</button>
      </div>
    </>
  );
}

/** A form for a Mallows model, and the model that the URL asks for. */
export function MallowsExplainer(): ReactNode {
  const params = useParams();
  const asked = {
    n: params.get('n') ?? '',
    parameter: params.get('parameter') ?? 'theta',
    value: params.get('value') ?? '',
  };
  const isAsked = params.has('n') || params.has('value');
  const form = useDraft(isAsked ? asked : { ...asked, ...DEFAULTS });
  const answer = useAnswer(
    async (options) => (isAsked ? fetchModel(asked, options) : undefined),
    [asked.n, asked.parameter, asked.value],
  );

  function submit(): void {
    navigate(form.draft);
    answer.retry();
  }

  return (
    <section className="mallows">
      <h2 id={HEADING_ID} tabIndex={-1}>
        What a theta means
      </h2>
      <p>
        In the Mallows model, a ranking at distance s from the centre has weight exp(−theta·s). At
        theta = 0 all are equally likely.
      </p>
      <Form className="controls" onSubmit={submit}>
        <NumberField label="Items, n" min={1} {...form.bind('n')} />
        <Select label="Parameter" options={parameters} {...form.bind('parameter')} />
        <Field label="Value" autoComplete="off" {...form.bind('value')} />
        <button>Show the model</button>
      </Form>
      <ShowAnswer
        answer={answer}
        staleNotice={isAsked && form.isEdited && 'The inputs have changed. Press “Show the model”.'}
      >
        {(model) => <ModelDetails model={model} />}
      </ShowAnswer>
    </section>
  );
}
