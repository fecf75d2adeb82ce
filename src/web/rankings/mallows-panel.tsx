import type { ReactNode } from 'react';
import { navigate, useAddress, useDraft } from '../address.js';
import { api, useAnswer } from '../api.js';
import { Choice, Field, NumberField, Shown } from '../components/controls.js';
import { decimal, significant } from '../figures.js';
import { readChoice, readDecimal, readNumber } from '../inputs.js';
import { PermutationFigure } from '../sampling/diagram.js';
import { Figure } from './figure.js';

const HEADING = 'mallows-heading';
const parameters = { theta: 'Theta', alpha: 'Alpha (theta × n)' };

/** Puts a model in the panel, and leads there. */
export function showModel({ n, theta }: { n: number; theta: number }): void {
  navigate({ n, parameter: null, value: theta, seed: null });
  const heading = document.getElementById(HEADING);
  heading?.focus();
  heading?.scrollIntoView();
}

export function MallowsPanel(): ReactNode {
  const { params } = useAddress();
  const asked = {
    n: params.get('n') ?? '',
    parameter: params.get('parameter') ?? 'theta',
    value: params.get('value') ?? '',
  };
  const isAsked = params.has('n') || params.has('value');
  const form = useDraft(isAsked ? asked : { ...asked, n: '20', value: '0.3' });
  const answer = useAnswer(async (options) => {
    if (!isAsked) return undefined;
    const n = readNumber('n', asked.n, { min: 1 });
    const parameter = readChoice('parameter', asked.parameter, parameters);
    return api().mallows({ n, [parameter]: readDecimal(parameter, asked.value) }, options);
  }, Object.values(asked));
  return (
    <section className="mallows">
      <h2 id={HEADING} tabIndex={-1}>
        What a theta means
      </h2>
      <p>
        In the Mallows model, a ranking at distance s from the centre has weight exp(−theta·s). At
        theta = 0 all are equally likely.
      </p>
      <form
        className="controls"
        onSubmit={(event) => {
          event.preventDefault();
          navigate(form.draft);
        }}
      >
        <NumberField label="Items, n" min={1} {...form.bind('n')} />
        <Choice label="Parameter" options={parameters} {...form.bind('parameter')} />
        <Field label="Value" autoComplete="off" {...form.bind('value')} />
        <button>Show the model</button>
      </form>
      <Shown answer={answer} stale={isAsked && form.isEdited && 'Press Show the model for these.'}>
        {(model) => <Meaning {...model} />}
      </Shown>
    </section>
  );
}

type Model = Record<'n' | 'theta' | 'alpha' | 'expectedDistance' | 'variance', number>;

function Meaning({ n, theta, alpha, expectedDistance, variance }: Model): ReactNode {
  const seed = useAddress().params.get('seed') ?? '0';
  const draw = useAnswer(
    async (options) => api().sampleMallows({ n, theta, seed: readNumber('seed', seed) }, options),
    [n, theta, seed],
  );
  const chance = (n * n - 1) / 3;
  return (
    <>
      <dl className="results">
        <Figure name="Theta" value={significant(theta)} note={`alpha ${significant(alpha)}`} />
        <Figure
          name="Expected distance"
          value={decimal(expectedDistance)}
          note={`standard deviation ${decimal(Math.sqrt(variance))}`}
        />
        <Figure
          name="By chance"
          value={decimal(chance)}
          note={
            n > 1 ? `the model has ${decimal((100 * expectedDistance) / chance, 1)}% of it` : ''
          }
        />
        <Figure
          name="An item moves"
          value={decimal(expectedDistance / n)}
          note="places on average"
        />
      </dl>
      <Shown answer={draw}>
        {({ permutations: [{ values }] }) => (
          <PermutationFigure values={values}>
            This draw is at distance{' '}
            {decimal(values.reduce((sum, value, i) => sum + Math.abs(value - i - 1), 0))} from the
            centre.
          </PermutationFigure>
        )}
      </Shown>
      <div className="controls">
        <button onClick={() => navigate({ seed: (draw.value?.seed ?? 0) + 1 }, { replace: true })}>
          Draw again
        </button>
      </div>
    </>
  );
}
