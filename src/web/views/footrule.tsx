import { useState, type ReactNode } from 'react';
import { navigate, useAddress, useDraft } from '../address.js';
import { api, useAnswer } from '../api.js';
import { Choice, Shown } from '../components/controls.js';
import { readLists, type Lists } from '../footrule/lists.js';
import { readChoice } from '../inputs.js';
import './footrule.css';

const readings = {
  AUTO: 'Automatic',
  SCORES: 'Ranks or scores',
  ORDERINGS: 'Orderings, best first',
};
const headers = { AUTO: 'Automatic', YES: 'Yes', NO: 'No' };
const alternatives = {
  AGREEMENT: 'Agreement',
  DISAGREEMENT: 'Disagreement',
  TWO_SIDED: 'Two-sided',
};
const example =
  'Wine\tTaster 1\tTaster 2\nBarolo\t1\t2\nChianti\t2\t1\nRioja\t3\t3\nMalbec\t4\t6\nMerlot\t5\t4\nSyrah\t6\t5\nGamay\t7\t7';

function describe({ reading, header, x }: Lists): string {
  const read =
    reading === 'SCORES'
      ? `Read as two ranks or scores for each of ${x.length} items. If the numbers name items, best first, choose orderings.`
      : `Read as two orderings of ${x.length} items, best first.`;
  return `${read} ${header ? `Skipped as a header: “${header.join('”, “')}”.` : 'No header was skipped.'}`;
}

function PValue({ value, log10 }: { value: number; log10: number }): ReactNode {
  if (value >= 1e-4) return Number(value.toPrecision(4));
  const [mantissa, carry] = (10 ** (log10 - Math.floor(log10))).toExponential(3).split('e');
  return (
    <>
      {mantissa} × 10<sup>−{-Math.floor(log10) - Number(carry)}</sup>
    </>
  );
}

export function FootruleView(): ReactNode {
  const { params } = useAddress();
  const pasted = {
    first: params.get('first') ?? '',
    second: params.get('second') ?? '',
    reading: params.get('reading') ?? 'AUTO',
    header: params.get('header') ?? 'AUTO',
    alternative: params.get('alternative') ?? 'AGREEMENT',
  };
  const { draft, bind, fill, isEdited } = useDraft(pasted);
  const [setAside, setSetAside] = useState<(typeof draft)[]>([]);
  function showExample(): void {
    if ((draft.first && draft.first !== example) || draft.second) setSetAside([...setAside, draft]);
    const shown = { ...draft, first: example, second: '', reading: 'AUTO', header: 'AUTO' };
    fill(shown);
    navigate(shown);
  }
  function restore(): void {
    fill(setAside[setAside.length - 1]);
    setSetAside(setAside.slice(0, -1));
  }
  const answer = useAnswer(async (options) => {
    const reading = readChoice('reading', pasted.reading, readings);
    const header = readChoice('header', pasted.header, headers);
    const alternative = readChoice('alternative', pasted.alternative, alternatives);
    if (!pasted.first && !pasted.second) return undefined;
    const lists = readLists({ ...pasted, reading, header });
    const test = await (lists.reading === 'SCORES'
      ? api().compareRankings({ x: lists.x, y: lists.y, alternative }, options)
      : api().compareOrderings({ x: lists.x, y: lists.y, alternative }, options));
    return { ...test, alternative, description: describe(lists) };
  }, Object.values(pasted));

  return (
    <>
      <h1>Footrule test</h1>
      <p>
        Do two rankings agree more than chance would have it? The p-value comes from the exact
        distribution of Spearman's footrule, with ties.
      </p>
      <section>
        <form
          onSubmit={(event) => {
            event.preventDefault();
            navigate(draft);
          }}
        >
          <div className="pair">
            <label>
              First list, or both columns
              <textarea required rows={9} spellCheck={false} {...bind('first')} />
            </label>
            <label>
              Second list
              <textarea
                rows={9}
                spellCheck={false}
                placeholder="Leave this empty if the first box has both"
                {...bind('second')}
              />
            </label>
          </div>
          <div className="controls">
            <Choice label="Read as" options={readings} {...bind('reading')} />
            <Choice label="Header row" options={headers} {...bind('header')} />
            <Choice label="Alternative" options={alternatives} {...bind('alternative')} />
            <button className="primary">Test</button>
            <button type="button" onClick={showExample}>
              Show an example
            </button>
            {setAside.length > 0 && (
              <button type="button" onClick={restore}>
                Bring back my lists
              </button>
            )}
          </div>
        </form>
      </section>
      <Shown answer={answer} stale={isEdited && 'Press Test for these lists.'}>
        {(test) => (
          <section aria-live="polite">
            <dl className="results">
              <div>
                <dt>Distance</dt>
                <dd>{test.distance.toLocaleString('en')}</dd>
              </div>
              <div>
                <dt>Expected by chance</dt>
                <dd>{test.expectedDistance.toLocaleString('en', { maximumFractionDigits: 2 })}</dd>
              </div>
              <div>
                <dt>p-value, {alternatives[test.alternative].toLowerCase()}</dt>
                <dd>
                  <PValue value={test.pValue} log10={test.log10PValue} />
                </dd>
              </div>
            </dl>
            <p>
              {test.description} {test.hasTies && 'Tied values share their mid-rank.'}
            </p>
          </section>
        )}
      </Shown>
    </>
  );
}
