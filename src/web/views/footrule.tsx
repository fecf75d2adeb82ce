import type { ReactNode } from 'react';
import { choiceParam, navigate, useAddress, useDraft } from '../address.js';
import { api, useAnswer } from '../api.js';
import { Choice, Shown } from '../components/controls.js';
import { readLists, type Lists } from '../footrule/lists.js';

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
    reading: choiceParam(params, 'reading', readings),
    header: choiceParam(params, 'header', headers),
    alternative: choiceParam(params, 'alternative', alternatives),
  };
  const { draft, bind } = useDraft(pasted);
  const answer = useAnswer(async (options) => {
    if (!pasted.first && !pasted.second) return undefined;
    const lists = readLists(pasted);
    const { alternative } = pasted;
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
            <button
              type="button"
              onClick={() =>
                navigate({ first: example, second: null, reading: null, header: null })
              }
            >
              Show an example
            </button>
          </div>
        </form>
      </section>
      <Shown answer={answer}>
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
