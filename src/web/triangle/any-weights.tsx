// A row of the triangle that a user's own weights give. A Motzkin path weighs the product of the
// weights of its steps, and entry A of the row is the total weight of the paths of area A.
import type { ReactNode } from 'react';
import type { WeightedRowQueryVariables } from '../../client/index.js';
import { navigate, useParams } from '../url-state.js';
import { useAnswer } from '../answer.js';
import { api } from '../api.js';
import { Field, Form, NumberField } from '../components/controls.js';
import { ShowAnswer } from '../components/feedback.js';
import { useDraft } from '../draft.js';
import { formatGrouped } from '../format.js';
import { readPolynomial, readWholeNumber } from '../inputs.js';
import { Sequence } from './sequence.js';

const labels = { width: 'Width n', flat: 'Flat weight', peak: 'Peak weight' };

/** A phone would otherwise correct a formula as if it were a word. */
const FORMULA_INPUT = { autoComplete: 'off', autoCapitalize: 'off', spellCheck: false };

function readQuestion(texts: typeof labels): WeightedRowQueryVariables {
  return {
    n: readWholeNumber(labels.width, texts.width),
    flat: readPolynomial(labels.flat, texts.flat),
    peak: readPolynomial(labels.peak, texts.peak),
  };
}

/** The form for a width and two weights, and their row once the URL asks for one. */
export function AnyWeights(): ReactNode {
  const params = useParams();
  const asked = {
    width: params.get('width') ?? '8',
    flat: params.get('flat') ?? '2h+1',
    peak: params.get('peak') ?? 'h^2',
  };
  const isWanted = Object.keys(asked).some((name) => params.has(name));
  const { draft, bind, isEdited } = useDraft(asked);
  const answer = useAnswer(
    async (options) => {
      if (!isWanted) return undefined;
      const question = readQuestion(asked);
      const row = await api().weightedRow(question, options);
      return { n: question.n, terms: row.map(String) };
    },
    [asked.width, asked.flat, asked.peak, isWanted],
  );

  function submit(): void {
    navigate(draft);
    answer.retry();
  }

  return (
    <section aria-label="Any weights">
      <h2>Any weights</h2>
      <p>
        Give two polynomials in the height h. In a Motzkin path, a flat step at height h has the
        flat weight, and a step up to h with its step down has the peak weight. The weights 2h+1 and
        h^2 give a row of D.
      </p>
      <Form className="controls" onSubmit={submit}>
        <NumberField label={labels.width} required {...bind('width')} />
        <Field label={labels.flat} required {...FORMULA_INPUT} {...bind('flat')} />
        <Field label={labels.peak} required {...FORMULA_INPUT} {...bind('peak')} />
        <button className="primary">Compute</button>
      </Form>
      <ShowAnswer
        answer={answer}
        staleNotice={isWanted && isEdited && 'Press Compute for the new values.'}
      >
        {({ n, terms }) => (
          <>
            <p>
              The total weight of the paths of each area from 0 to {formatGrouped(terms.length - 1)}
              :
            </p>
            <Sequence
              label="Total weights"
              terms={terms}
              firstIndex={0}
              fileName={`weighted-row-${n}.txt`}
            />
          </>
        )}
      </ShowAnswer>
    </section>
  );
}
