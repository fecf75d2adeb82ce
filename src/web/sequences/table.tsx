import type { ReactNode } from 'react';
import type { SequenceFieldsFragment as Sequence } from '../../client/index.js';
import { navigate, useParams } from '../url-state.js';
import { useAnswer } from '../answer.js';
import { api, type Page } from '../api.js';
import { Count } from '../components/count.js';
import { ShowAnswer } from '../components/feedback.js';
import { Pager } from '../components/pager.js';
import { randomSeed } from '../sampling/sets.js';
import { blocksToUrl, COUNT_COLUMNS, shortenBlocks, type SequenceSet } from './blocks.js';
import { ChosenSequence } from './chosen.js';

/** A short page keeps the drawing of the chosen sequence near the table. */
const PAGE_SIZE = 10;

/** Separates the cursors of the pages so far in the URL. No cursor contains this character. */
const CURSOR_SEPARATOR = '.';

function SequenceRow({ sequence }: { sequence: Sequence }): ReactNode {
  const blocksText = blocksToUrl(sequence.blocks);
  const isChosen = blocksText === useParams().get('blocks');
  const choose = (): void => navigate({ blocks: blocksText, pathSeed: randomSeed() });
  return (
    <tr>
      <td>
        <button aria-pressed={isChosen} onClick={choose}>
          {shortenBlocks(sequence.blocks)}
        </button>
      </td>
      {COUNT_COLUMNS.map(({ heading, field }) => (
        <td key={field} data-name={heading}>
          <Count value={sequence[field]} />
        </td>
      ))}
    </tr>
  );
}

function SequencePage({ page, cursors }: { page: Page<Sequence>; cursors: string[] }): ReactNode {
  if (page.nodes.length === 0) return <p>There are none.</p>;
  const showPage = (next: string[]): void => navigate({ pages: next.join(CURSOR_SEPARATOR) });
  return (
    <>
      <div className="scrolls" tabIndex={0} role="group" aria-label="Building sequences">
        <table>
          <thead>
            <tr>
              <th>a = (f₀, p₁, f₁, …)</th>
              {COUNT_COLUMNS.map(({ heading }) => (
                <th key={heading}>{heading}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {page.nodes.map((sequence) => (
              <SequenceRow key={sequence.blocks.join()} sequence={sequence} />
            ))}
          </tbody>
        </table>
      </div>
      <Pager cursors={cursors} pageInfo={page.pageInfo} onPageChange={showPage} />
    </>
  );
}

/** Lists a set's building sequences by pages, and draws the one that the user chooses. */
export function SequenceTable({ set }: { set: SequenceSet }): ReactNode {
  const { n, area } = set;
  const params = useParams();
  const chosen = params.get('blocks');
  const cursors = params.get('pages')?.split(CURSOR_SEPARATOR) ?? [];
  const after = cursors.at(-1);
  const answer = useAnswer(
    (options) => api().buildingSequences({ n, area, first: PAGE_SIZE, after }, options),
    [n, area, after],
  );
  return (
    <section>
      <h2>In their order</h2>
      <p>Choose one to see it drawn.</p>
      <ShowAnswer answer={answer}>
        {(page) => <SequencePage page={page} cursors={cursors} />}
      </ShowAnswer>
      {chosen !== null && <ChosenSequence set={set} blocksText={chosen} />}
    </section>
  );
}
