import type { ReactNode } from 'react';
import { navigate, useAddress } from '../address.js';
import { api, useAnswer } from '../api.js';
import { Count, Shown } from './controls.js';

const PAGE_SIZE = 10;
const COUNTS = ['m(a)', 'perm(a)', 'P(a)'];

export function SequenceTable({ n, area }: { n: number; area: number }): ReactNode {
  // Cursors lead only forwards, so the address keeps those of the pages before.
  const cursors = useAddress().params.get('pages')?.split('.') ?? [];
  const after = cursors.at(-1);
  const page = useAnswer(
    (options) => api().buildingSequences({ n, area, first: PAGE_SIZE, after }, options),
    [n, area, after],
  );
  const turnTo = (pages: (string | null)[]): void => navigate({ pages: pages.join('.') });
  return (
    <section>
      <h2>
        The building sequences S({n}, {area})
      </h2>
      <p>Sequence a forms m(a) paths, each of perm(a) permutations: P(a) in all.</p>
      <Shown answer={page}>
        {({ nodes, pageInfo }) => (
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
                      <td>{blocks.join(' ')}</td>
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
              <button disabled={cursors.length === 0} onClick={() => turnTo(cursors.slice(0, -1))}>
                Previous
              </button>
              <span>Page {cursors.length + 1}</span>
              <button
                disabled={!pageInfo.hasNextPage}
                onClick={() => page.loading || turnTo([...cursors, pageInfo.endCursor])}
              >
                Next
              </button>
            </div>
          </>
        )}
      </Shown>
    </section>
  );
}
