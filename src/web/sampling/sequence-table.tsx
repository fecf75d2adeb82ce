import type { ReactNode } from 'react';
import { navigate, useAddress } from '../address.js';
import { api, useAnswer } from '../api.js';
import { Count, Shown } from '../components/controls.js';
import { ChosenSequence, shortened } from './chosen-sequence.js';
import { freshSeed } from './sets.js';

const PAGE_SIZE = 10;
const COUNTS = ['m(a)', 'perm(a)', 'P(a)'];

export function SequenceTable({ n, area }: { n: number; area: number }): ReactNode {
  const { params } = useAddress();
  const chosen = params.get('blocks');
  // Cursors lead only forwards, so the address keeps those of the pages before.
  const cursors = params.get('pages')?.split('.') ?? [];
  const after = cursors.at(-1);
  const page = useAnswer(
    (options) => api().buildingSequences({ n, area, first: PAGE_SIZE, after }, options),
    [n, area, after],
  );
  const turnTo = (pages: (string | null)[]): void => navigate({ pages: pages.join('.') });
  return (
    <section className="sequences">
      <h2>
        The building sequences S({n}, {area})
      </h2>
      <p>
        A building sequence a counts a path's blocks: fᵢ flat steps at height i, and pᵢ peaks, each
        a rise to height i with its fall. These blocks form m(a) paths, and perm(a) permutations map
        to each, so P(a) = m(a) · perm(a) permutations have this sequence. Choose one to see it
        drawn.
      </p>
      <Shown answer={page}>
        {({ nodes, pageInfo }) =>
          nodes.length === 0 ? (
            <p>There are none.</p>
          ) : (
            <>
              <div className="scrolls" tabIndex={0} role="group" aria-label="Building sequences">
                <table>
                  <thead>
                    <tr>
                      <th>a = (f₀, p₁, f₁, …)</th>
                      {COUNTS.map((name) => (
                        <th key={name}>{name}</th>
                      ))}
                    </tr>
                  </thead>
                  <tbody>
                    {nodes.map(({ blocks, pathCount, pathWeight, permutationCount }) => (
                      <tr key={String(blocks)}>
                        <td>
                          <button
                            aria-pressed={blocks.join('-') === chosen}
                            onClick={() =>
                              navigate({ blocks: blocks.join('-'), pathSeed: freshSeed() })
                            }
                          >
                            {shortened(blocks)}
                          </button>
                        </td>
                        {[pathCount, pathWeight, permutationCount].map((count, i) => (
                          <td key={i} data-name={COUNTS[i]}>
                            <Count value={count} />
                          </td>
                        ))}
                      </tr>
                    ))}
                  </tbody>
                </table>
              </div>
              <div className="controls">
                <button
                  disabled={cursors.length === 0}
                  onClick={() => turnTo(cursors.slice(0, -1))}
                >
                  Previous
                </button>
                <span>Page {cursors.length + 1}</span>
                <button
                  disabled={!pageInfo.hasNextPage}
                  onClick={() => turnTo([...cursors, pageInfo.endCursor])}
                >
                  Next
                </button>
              </div>
            </>
          )
        }
      </Shown>
      {chosen !== null && <ChosenSequence n={n} area={area} written={chosen} />}
    </section>
  );
}
