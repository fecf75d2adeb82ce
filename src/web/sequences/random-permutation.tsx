import type { ReactNode } from 'react';
import { navigate, useParams } from '../url-state.js';
import { useAnswer } from '../answer.js';
import { api } from '../api.js';
import { CopyButton } from '../components/controls.js';
import { ShowAnswer } from '../components/feedback.js';
import { readWholeNumber } from '../inputs.js';
import { MAX_WRITTEN_LENGTH, TotalDisplacement, WrittenOut } from '../sampling/drawn-member.js';
import { PermutationFigure } from '../sampling/permutation-figure.js';
import { randomSeed, SEED_RANGE } from '../sampling/sets.js';

/** It differs from the path's default seed, so that the two draws are independent. */
const DEFAULT_SEED = '2';

function Permutation({ values }: { values: readonly number[] }): ReactNode {
  const text = values.join(' ');
  return (
    <>
      <PermutationFigure values={values} remark="It maps to the path above." />
      <dl>
        <TotalDisplacement values={values} />
        {values.length <= MAX_WRITTEN_LENGTH && <WrittenOut name="Permutation" text={text} />}
      </dl>
      <CopyButton text={text} label="Copy permutation" />
    </>
  );
}

/**
 * Draws one of the permutations that map to a path. Every path of a building sequence has equally
 * many, so with a uniform path this is a uniform draw from the permutations of the sequence.
 */
export function RandomPermutation({ steps }: { steps: string }): ReactNode {
  const seedText = useParams().get('permutationSeed') ?? DEFAULT_SEED;
  const answer = useAnswer(
    async (options) => {
      const seed = readWholeNumber('permutationSeed', seedText, SEED_RANGE);
      const { permutations } = await api().samplePermutationsOfPath({ steps, seed }, options);
      return permutations[0].values;
    },
    [steps, seedText],
  );
  return (
    <>
      <div className="controls">
        <h3>A random permutation with this path</h3>
        <button onClick={() => navigate({ permutationSeed: randomSeed() })}>
          Another permutation
        </button>
      </div>
      <ShowAnswer answer={answer}>{(values) => <Permutation values={values} />}</ShowAnswer>
    </>
  );
}
