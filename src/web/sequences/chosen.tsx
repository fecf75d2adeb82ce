import { useEffect, useRef, type ReactNode } from 'react';
import { navigate, useAddress } from '../address.js';
import { api, useAnswer } from '../api.js';
import { CopyButton, Shown } from '../components/controls.js';
import { readNumber } from '../inputs.js';
import { BlocksChart, PathChart } from '../sampling/diagram.js';
import { LONGEST_WRITTEN } from '../sampling/member.js';
import { freshSeed, SEEDS } from '../sampling/sets.js';

const MOST_NUMBERS = 25;

/** Keeps most of the end, where neighbours in the order differ. */
export function shortened(blocks: number[]): string {
  if (blocks.length <= MOST_NUMBERS) return blocks.join(' ');
  return [...blocks.slice(0, 5), '…', ...blocks.slice(6 - MOST_NUMBERS)].join(' ');
}

/** `written` is the address's form of a sequence, such as 1-1-0. */
export function ChosenSequence({
  n,
  area,
  written,
}: {
  n: number;
  area: number;
  written: string;
}): ReactNode {
  const seedText = useAddress().params.get('pathSeed') ?? '1';
  const sequence = useAnswer(
    async (options) => {
      const blocks = written.split('-').map((text) => readNumber('Each of blocks', text));
      const found = await api().buildingSequence({ blocks }, options);
      if (found.n === n && found.area === area) return blocks;
      throw new Error(
        `blocks must be a sequence of S(${n}, ${area}), but got one of S(${found.n}, ${found.area}).`,
      );
    },
    [n, area, written],
  );
  const path = useAnswer(
    async (options) => {
      if (!sequence.value) return undefined;
      const request = { blocks: sequence.value, seed: readNumber('pathSeed', seedText, SEEDS) };
      return (await api().samplePathsOfSequence(request, options)).paths[0].steps;
    },
    [sequence.value, seedText],
  );
  // On a phone the chosen row may be a screen or two above.
  const panel = useRef<HTMLDivElement>(null);
  useEffect(() => void panel.current?.scrollIntoView({ block: 'nearest' }), [sequence.value]);
  return (
    <div ref={panel} className="chosen">
      <Shown answer={sequence}>
        {(blocks) => (
          <>
            <h3>The blocks of a = {shortened(blocks)}</h3>
            <BlocksChart blocks={blocks} />
            <div className="controls">
              <h3>A random path from them</h3>
              <button onClick={() => navigate({ pathSeed: freshSeed() })}>Another path</button>
            </div>
            <Shown answer={path}>
              {(steps) => (
                <>
                  <PathChart steps={steps} label="A path of these blocks" />
                  <div className="controls">
                    {n <= LONGEST_WRITTEN && (
                      <output className="digits" aria-label="Steps of this path">
                        {steps}
                      </output>
                    )}
                    <CopyButton text={steps} label="Copy steps" />
                  </div>
                </>
              )}
            </Shown>
          </>
        )}
      </Shown>
    </div>
  );
}
