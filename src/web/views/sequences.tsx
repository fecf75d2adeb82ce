import type { ReactNode } from 'react';
import { navigate, useAddress, useDraft } from '../address.js';
import { api, useAnswer } from '../api.js';
import { Count, NumberField, Problem, Shown } from '../components/controls.js';
import { attempt, readNumber } from '../inputs.js';
import { SetSize } from '../sampling/member.js';
import { Download } from '../sequences/download.js';
import { SequenceTable } from '../sequences/table.js';
import './sampling.css';

const TOTAL = `query ($n: Int!, $area: Int!) {
  buildingSequences(n: $n, area: $area, first: 0) { totalCount }
}`;

interface Shape {
  readonly n: number;
  readonly area: number;
}

const readShape = ({ n, d }: { n: string; d: string }): Shape => ({
  n: readNumber('n', n),
  area: readNumber('A', d),
});

function Summary({ n, area }: Shape): ReactNode {
  const total = useAnswer(async (options) => {
    type Data = { buildingSequences: { totalCount: string } };
    const data = await api().request<Data>(TOTAL, { n, area }, options);
    return BigInt(data.buildingSequences.totalCount);
  }, []);
  return (
    <>
      <dl>
        <dt>Sequences</dt>
        <dd>
          <Shown answer={total}>
            {(count) => (
              <div className="size">
                <span>
                  |S({n}, {area})|:{' '}
                </span>
                <Count value={count} />
              </div>
            )}
          </Shown>
        </dd>
        <SetSize label="Sum of m(a)" set={{ kind: 'MOTZKIN_AREA', n, d: area }} />
        <SetSize label="Sum of P(a)" set={{ kind: 'DISPLACEMENT', n, d: area }} />
      </dl>
      {!total.loading && <Download {...{ n, area }} total={total.value} />}
    </>
  );
}

export function SequencesView(): ReactNode {
  const { params } = useAddress();
  const asked = { n: params.get('n') ?? '20', d: params.get('d') ?? '40' };
  const { draft, bind, isEdited } = useDraft(asked);
  const { value: shape, error } = attempt(() => readShape(draft));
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
        <form
          className="controls"
          onSubmit={(event) => {
            event.preventDefault();
            if (shape && isEdited)
              navigate({ ...draft, pages: null, blocks: null, pathSeed: null });
          }}
        >
          <NumberField label="n" required {...bind('n')} />
          <NumberField label="A" required {...bind('d')} />
          <button className="primary">List</button>
        </form>
        <Problem error={error} />
        {shape && isEdited && <p role="status">Press List for the new values.</p>}
        {shape && !isEdited && <Summary key={`${shape.n} ${shape.area}`} {...shape} />}
      </section>
      {shape && !isEdited && <SequenceTable {...shape} />}
    </>
  );
}
