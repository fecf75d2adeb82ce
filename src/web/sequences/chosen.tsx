import { useEffect, useRef, type ReactNode } from 'react';
import type { RequestOptions } from '../../client/index.js';
import { navigate, useParams } from '../url-state.js';
import { useAnswer } from '../answer.js';
import { api } from '../api.js';
import { CopyButton } from '../components/controls.js';
import { ShowAnswer } from '../components/feedback.js';
import { readWholeNumber } from '../inputs.js';
import { MAX_WRITTEN_LENGTH } from '../sampling/drawn-member.js';
import { BlocksChart, PathChart } from '../sampling/path-charts.js';
import { randomSeed, SEED_RANGE } from '../sampling/sets.js';
import { blocksFromUrl, shortenBlocks, type SequenceSet } from './blocks.js';
import { RandomPermutation } from './random-permutation.js';

interface Props {
  readonly set: SequenceSet;
  /** The sequence as the URL has it, such as 1-1-0. */
  readonly blocksText: string;
}

/** A link may give any text, so the server is asked whether the blocks belong to the set. */
async function checkBlocks({ set, blocksText }: Props, options: RequestOptions): Promise<number[]> {
  const blocks = blocksFromUrl(blocksText);
  const found = await api().buildingSequence({ blocks }, options);
  if (found.n === set.n && found.area === set.area) return blocks;
  throw new Error(
    `blocks must be a sequence of S(${set.n}, ${set.area}), but got one of S(${found.n}, ${found.area}).`,
  );
}

/** The changes to the URL that draw another path, and another permutation with that path. */
export function newSeeds(): Record<string, number> {
  return { pathSeed: randomSeed(), permutationSeed: randomSeed() };
}

function RandomPath({ blocks }: { blocks: number[] }): ReactNode {
  const seedText = useParams().get('pathSeed') ?? '1';
  const answer = useAnswer(
    async (options) => {
      const seed = readWholeNumber('pathSeed', seedText, SEED_RANGE);
      const { paths } = await api().samplePathsOfSequence({ blocks, seed }, options);
      return paths[0].steps;
    },
    [blocks, seedText],
  );
  return (
    <>
      <div className="controls">
        <h3>A random path from them</h3>
        <button onClick={() => navigate(newSeeds())}>Another path</button>
      </div>
      <ShowAnswer answer={answer}>
        {(steps) => (
          <>
            <PathChart steps={steps} label="A path of these blocks" />
            <div className="controls">
              {steps.length <= MAX_WRITTEN_LENGTH && (
                <output className="digits" aria-label="Steps of this path">
                  {steps}
                </output>
              )}
              <CopyButton text={steps} label="Copy steps" />
            </div>
            <RandomPermutation steps={steps} />
          </>
        )}
      </ShowAnswer>
    </>
  );
}

/** Draws the blocks of the chosen sequence, a path made of them, and a permutation of that path. */
export function ChosenSequence(props: Props): ReactNode {
  const { set, blocksText } = props;
  const answer = useAnswer((options) => checkBlocks(props, options), [set.n, set.area, blocksText]);

  // On a phone, the row that was chosen may be a screen or two above the drawing.
  const container = useRef<HTMLDivElement>(null);
  useEffect(() => {
    container.current?.scrollIntoView({ block: 'nearest' });
  }, [answer.value]);

  return (
    <div ref={container} className="chosen">
      <ShowAnswer answer={answer}>
        {(blocks) => (
          <>
            <h3>The blocks of a = {shortenBlocks(blocks)}</h3>
            <BlocksChart blocks={blocks} />
            <RandomPath blocks={blocks} />
          </>
        )}
      </ShowAnswer>
    </div>
  );
}
