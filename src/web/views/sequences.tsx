// The Sequences view: the building sequences of a width and an area, with their number and sums.
import { useState, type ReactNode } from 'react';
import type { RequestOptions } from '../../client/index.js';
import { navigate, useParams } from '../url-state.js';
import { useAnswer } from '../answer.js';
import { api } from '../api.js';
import { Form, NumberField } from '../components/controls.js';
import { Count } from '../components/count.js';
import { ErrorMessage, ShowAnswer } from '../components/feedback.js';
import { useDraft } from '../draft.js';
import { attempt, readWholeNumber } from '../inputs.js';
import { SetSize } from '../sampling/set-size.js';
import type { SequenceSet } from '../sequences/blocks.js';
import { Download } from '../sequences/download.js';
import { SequenceTable } from '../sequences/table.js';
import './sampling.css';

const TOTAL_QUERY = `query ($n: Int!, $area: Int!) {
  buildingSequences(n: $n, area: $area, first: 0) { totalCount }
}`;

async function countSequences(set: SequenceSet, options: RequestOptions): Promise<bigint> {
  type Data = { buildingSequences: { totalCount: string } };
  const data = await api().request<Data>(TOTAL_QUERY, set, options);
  return BigInt(data.buildingSequences.totalCount);
}

/** The URL calls the area `d`, as in the Sampling view. */
function readSet({ n, d }: { n: string; d: string }): SequenceSet {
  return { n: readWholeNumber('n', n), area: readWholeNumber('A', d) };
}

/** The set's counts and its download. The component must be mounted anew for another set. */
function Summary({ set }: { set: SequenceSet }): ReactNode {
  const { n, area } = set;
  const total = useAnswer((options) => countSequences(set, options), []);
  return (
    <>
      <dl>
        <dt>Sequences</dt>
        <dd>
          <ShowAnswer answer={total}>
            {(count) => (
              <div className="size">
                <span>{`|S(${n}, ${area})|: `}</span>
                <Count value={count} />
              </div>
            )}
          </ShowAnswer>
        </dd>
        <SetSize label="Sum of m(a)" set={{ kind: 'MOTZKIN_AREA', n, d: area }} />
        <SetSize label="Sum of P(a)" set={{ kind: 'DISPLACEMENT', n, d: area }} />
      </dl>
      {!total.loading && <Download set={set} total={total.value} />}
    </>
  );
}

/** The view at #/sequences. */
export function SequencesView(): ReactNode {
  const params = useParams();
  const asked = { n: params.get('n') ?? '20', d: params.get('d') ?? '40' };
  const { draft, bind, isEdited } = useDraft(asked);
  const { value: set, error } = attempt(() => readSet(draft));
  // Each press of List mounts the results anew, so that whatever has failed is asked for again.
  const [presses, setPresses] = useState(0);

  function submit(): void {
    setPresses(presses + 1);
    // The page, the chosen sequence and its draws belong to the previous set, so they are cleared.
    if (set && isEdited) {
      navigate({ ...draft, pages: null, blocks: null, pathSeed: null, permutationSeed: null });
    }
  }

  return (
    <>
      <h1>Building sequences</h1>
      <p>
        A building sequence a counts a Motzkin path’s blocks: fᵢ flat steps at height i, and pᵢ
        peaks, each a rise to height i with its fall. These blocks form m(a) paths, and perm(a)
        permutations map to each, so P(a) = m(a) · perm(a) permutations have this sequence. S(n,A)
        holds the sequences of width n and area A, where A is also half the total displacement.
      </p>
      <section>
        <Form className="controls" onSubmit={submit}>
          <NumberField label="n" required {...bind('n')} />
          <NumberField label="A" required {...bind('d')} />
          <button className="primary">List</button>
        </Form>
        <ErrorMessage error={error} />
        {set && isEdited && <p role="status">Press List for the new values.</p>}
        {set && !isEdited && <Summary key={`${set.n} ${set.area} ${presses}`} set={set} />}
      </section>
      {set && !isEdited && <SequenceTable key={presses} set={set} />}
    </>
  );
}
