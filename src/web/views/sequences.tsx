// The Sequences view: the building sequences of a width and an area, with their number and sums.
import { useState, type ReactNode } from 'react';
import { navigate, useParams } from '../url-state.js';
import { useAnswer } from '../answer.js';
import { api } from '../api.js';
import { Form, NumberField } from '../components/controls.js';
import { Count } from '../components/count.js';
import { ErrorMessage, ShowAnswer } from '../components/feedback.js';
import { useDraft } from '../draft.js';
import { attempt, readChoice, readWholeNumber } from '../inputs.js';
import { SetSize } from '../sampling/set-size.js';
import { ORDERS, type Listing, type SequenceSet } from '../sequences/blocks.js';
import { Download } from '../sequences/download.js';
import { SequenceTable } from '../sequences/table.js';
import './sampling.css';

/** The URL calls the area `d`, as in the Sampling view. */
function readSet({ n, d, height }: Record<'n' | 'd' | 'height', string>): SequenceSet {
  return {
    n: readWholeNumber('n', n),
    area: readWholeNumber('A', d),
    height: height.trim() === '' ? undefined : readWholeNumber('Height', height),
  };
}

/** The set's counts and its download. The component must be mounted anew for another set. */
function Summary({ listing }: { listing: Listing }): ReactNode {
  const { n, area, height } = listing;
  const total = useAnswer(
    (options) => api().countBuildingSequences({ n, area, height }, options),
    [],
  );
  const ofHeight = height === undefined ? '' : ` at height ${height}`;
  return (
    <>
      <dl>
        <dt>Sequences</dt>
        <dd>
          <ShowAnswer answer={total}>
            {(count) => (
              <div className="size">
                <span>{`|S(${n}, ${area})|${ofHeight}: `}</span>
                <Count value={count} />
              </div>
            )}
          </ShowAnswer>
        </dd>
        <SetSize
          label={height === undefined ? 'Sum of m(a)' : 'Paths of any height'}
          set={{ kind: 'MOTZKIN_AREA', n, d: area }}
        />
        <SetSize
          label={height === undefined ? 'Sum of P(a)' : 'Permutations of any height'}
          set={{ kind: 'DISPLACEMENT', n, d: area }}
        />
      </dl>
      {!total.loading && <Download listing={listing} total={total.value} />}
    </>
  );
}

/** The view at #/sequences. */
export function SequencesView(): ReactNode {
  const params = useParams();
  const asked = {
    n: params.get('n') ?? '20',
    d: params.get('d') ?? '40',
    height: params.get('height') ?? '',
  };
  const { draft, bind, isEdited } = useDraft(asked);
  const { value: set, error } = attempt(() => readSet(draft));
  const order = attempt(() => readChoice('order', params.get('order') ?? 'BLOCKS', ORDERS));
  const listing = set && order.value && !isEdited ? { ...set, orderBy: order.value } : undefined;
  // Each press of List mounts the results anew, so that whatever has failed is asked for again.
  const [presses, setPresses] = useState(0);

  function submit(): void {
    setPresses(presses + 1);
    // No field shows the order, so this is the only way to be rid of a link's unreadable one.
    if (order.error) navigate({ order: null, pages: null }, { replace: true });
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
          <NumberField label="Height" placeholder="any" {...bind('height')} />
          <button className="primary">List</button>
        </Form>
        <ErrorMessage error={error ?? order.error} />
        {set && isEdited && <p role="status">Press List for the new values.</p>}
        {listing && (
          <Summary
            key={`${listing.n} ${listing.area} ${listing.height} ${presses}`}
            listing={listing}
          />
        )}
      </section>
      {listing && <SequenceTable key={presses} listing={listing} />}
    </>
  );
}
