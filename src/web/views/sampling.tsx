import type { ReactNode } from 'react';
import { choiceParam, integerParam, navigate, useAddress, useDraft } from '../address.js';
import { api, useAnswer } from '../api.js';
import { Choice, CopyButton, Field, Shown } from '../components/controls.js';
import { Diagram } from '../components/diagram.js';
import { SequenceTable } from '../components/sequence-table.js';

const methods = {
  AUTO: 'Automatic',
  EXACT: 'Exact',
  TILTED: 'Tilted',
  MARKOV_CHAIN: 'Markov chain',
};

export function SamplingView(): ReactNode {
  const { params } = useAddress();
  const n = integerParam(params, 'n') ?? 20;
  const d = integerParam(params, 'd') ?? 40;
  const seed = integerParam(params, 'seed') ?? 1;
  const method = choiceParam(params, 'method', methods);
  const { draft, bind } = useDraft({ n: String(n), d: String(d), seed: String(seed), method });

  const answer = useAnswer(
    async (options) => {
      const sample = await api().samplePermutations(
        { n, d, seed, method: method === 'AUTO' ? null : method },
        options,
      );
      return { sample, permutation: await api().permutation(sample.permutations[0], options) };
    },
    [n, d, seed, method],
  );

  function draw(chosenSeed: string): void {
    const isSameSet = Number(draft.n) === n && Number(draft.d) === d;
    navigate({ ...draft, seed: chosenSeed, pages: isSameSet ? params.get('pages') : null });
  }
  const randomSeed = (): string => String(Math.floor(Math.random() * 1e6));

  return (
    <>
      <h1>Sampling</h1>
      <p>A uniform draw from the permutations of n items with total displacement 2d.</p>
      <section>
        <form
          className="controls"
          onSubmit={(event) => {
            event.preventDefault();
            draw(draft.seed || randomSeed());
          }}
        >
          <Field label="n" required min={0} {...bind('n')} />
          <Field
            label={`d (0 to ${Math.floor(Number(draft.n) ** 2 / 4)})`}
            required
            min={0}
            {...bind('d')}
          />
          <Choice label="Method" options={methods} {...bind('method')} />
          <Field label="Seed" {...bind('seed')} />
          <button className="primary">Draw</button>
          <button type="button" onClick={() => draw(randomSeed())}>
            New seed
          </button>
        </form>
        <Shown answer={answer}>
          {({ sample, permutation: { values, path } }) => (
            <>
              <Diagram values={values} steps={path.steps} height={path.height} />
              <dl>
                <dt>Permutation</dt>
                <dd>
                  <output className="digits" aria-label="Permutation">
                    {values.join(' ')}
                  </output>
                </dd>
                <dt>Path</dt>
                <dd className="digits">{path.steps}</dd>
                <dt>Building sequence</dt>
                <dd className="digits">{path.buildingSequence.blocks.join(' ')}</dd>
                <dt>Method</dt>
                <dd>
                  {methods[sample.method]}
                  {sample.steps !== null &&
                    `, ${sample.steps.toLocaleString('en')} steps: nearly uniform`}
                </dd>
              </dl>
              <CopyButton text={values.join(' ')} label="Copy permutation" />
            </>
          )}
        </Shown>
      </section>
      {answer.value && <SequenceTable n={n} area={d} />}
    </>
  );
}
