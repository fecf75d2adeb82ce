import type { ReactNode } from 'react';
import type { SequenceFieldsFragment as Sequence } from '../../client/index.js';
import { navigate, useParams } from '../url-state.js';
import { useAnswer } from '../answer.js';
import { api, type Page } from '../api.js';
import { Count } from '../components/count.js';
import { ShowAnswer } from '../components/feedback.js';
import { Pager } from '../components/pager.js';
import { blocksToUrl, COUNT_COLUMNS, shortenBlocks, type SequenceSet } from './blocks.js';
import { ChosenSequence, newSeeds } from './chosen.js';

/** A short page keeps the drawing of the chosen sequence near the table. */
const PAGE_SIZE = 10;

/** Separates the cursors of the pages so far in the URL. No cursor contains this character. */
const CURSOR_SEPARATOR = '.';

function SequenceRow({ sequence }: { sequence: Sequence }): ReactNode {
  const blocksText = blocksToUrl(sequence.blocks);
  const isChosen = blocksText === useParams().get('blocks');
  const choose = (): void => navigate({ blocks: blocksText, ...newSeeds() });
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

function showPage(cursors: string[]): void {
  navigate({ pages: cursors.join(CURSOR_SEPARATOR) });
}

function SequencePage({ page }: { page: Page<Sequence> }): ReactNode {
  if (page.nodes.length === 0) return <p>There are none.</p>;
  return (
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
  const hasPager = cursors.length > 0 || answer.value?.nodes.length !== 0;
  return (
    <section>
      <h2>In their order</h2>
      <p>Choose one to see its blocks, and to draw a path and a permutation from it.</p>
      <ShowAnswer answer={answer}>{(page) => <SequencePage page={page} />}</ShowAnswer>
      {hasPager && (
        <Pager cursors={cursors} pageInfo={answer.value?.pageInfo} onPageChange={showPage} />
      )}
      {chosen !== null && <ChosenSequence set={set} blocksText={chosen} />}
    </section>
  );
}
