import type { ReactNode } from 'react';
import { navigate, useAddress } from '../address.js';
import { api, useAnswer } from '../api.js';
import { Count, Shown } from '../components/controls.js';
import { Pager } from '../components/pager.js';
import { freshSeed } from '../sampling/sets.js';
import { ChosenSequence, shortened } from './chosen.js';

const PAGE_SIZE = 10;
const COUNTS = ['m(a)', 'perm(a)', 'P(a)'];

export function SequenceTable({ n, area }: { n: number; area: number }): ReactNode {
  const { params } = useAddress();
  const chosen = params.get('blocks');
  const cursors = params.get('pages')?.split('.') ?? [];
  const after = cursors.at(-1);
  const page = useAnswer(
    (options) => api().buildingSequences({ n, area, first: PAGE_SIZE, after }, options),
    [n, area, after],
  );
  const turnTo = (pages: string[]): void => navigate({ pages: pages.join('.') });
  return (
    <section>
      <h2>In their order</h2>
      <p>Choose one to see it drawn.</p>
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
              <Pager cursors={cursors} pageInfo={pageInfo} onTurn={turnTo} />
            </>
          )
        }
      </Shown>
      {chosen !== null && <ChosenSequence n={n} area={area} written={chosen} />}
    </section>
  );
}
