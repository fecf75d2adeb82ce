import type { ReactNode } from 'react';
import type { SequenceFieldsFragment as Sequence } from '../../client/index.js';
import { navigate, useParams } from '../url-state.js';
import { useAnswer } from '../answer.js';
import { api, type Page } from '../api.js';
import { Count } from '../components/count.js';
import { ErrorMessage, ShowAnswer } from '../components/feedback.js';
import { Pager } from '../components/pager.js';
import {
  blocksToUrl,
  COUNT_COLUMNS,
  ORDERS,
  shortenBlocks,
  type Listing,
  type Order,
} from './blocks.js';
import { ChosenSequence, newSeeds } from './chosen.js';
import { fetchShareBasis, formatShares, type ShareBasis } from './shares.js';

/** A short page keeps the drawing of the chosen sequence near the table. */
const PAGE_SIZE = 10;

/** Separates the cursors of the pages so far in the URL. No cursor contains this character. */
const CURSOR_SEPARATOR = '.';

interface RowProps {
  readonly sequence: Sequence;
  readonly share?: string;
  readonly total?: string;
}

function SequenceRow({ sequence, share, total }: RowProps): ReactNode {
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
      <td data-name="Share">{share}</td>
      <td data-name="Running total">{total}</td>
    </tr>
  );
}

function showPage(cursors: string[]): void {
  navigate({ pages: cursors.join(CURSOR_SEPARATOR) });
}

/**
 * The heading of a column. If the column has an order, the heading is a button that sorts by it.
 */
function Heading(props: { text: string; order?: Order; current: Order }): ReactNode {
  const { text, order, current } = props;
  if (!order) return <th>{text}</th>;
  const direction = order === 'BLOCKS' ? 'ascending' : 'descending';
  const sort = (): void => navigate({ order: order === 'BLOCKS' ? null : order, pages: null });
  return (
    <th aria-sort={order === current ? direction : undefined}>
      <button className="sorts" onClick={sort}>
        {text}
      </button>
    </th>
  );
}

interface RowsProps {
  readonly listing: Listing;
  readonly page: Page<Sequence>;
  readonly basis?: ShareBasis;
}

function SequenceRows({ listing, page, basis }: RowsProps): ReactNode {
  const endsSet = listing.height === undefined && !page.pageInfo.hasNextPage;
  const shares = basis && formatShares(page.nodes, basis, endsSet);
  return page.nodes.map((sequence, index) => (
    <SequenceRow key={sequence.blocks.join()} sequence={sequence} {...shares?.[index]} />
  ));
}

/** The headings stay while a page loads, so that the one that was pressed keeps the focus. */
function Table({ order, children }: { order: Order; children: ReactNode }): ReactNode {
  return (
    <div className="scrolls" tabIndex={0} role="group" aria-label="Building sequences">
      <table>
        <thead>
          <tr>
            <Heading text="a = (f₀, p₁, f₁, …)" order="BLOCKS" current={order} />
            {COUNT_COLUMNS.map((column) => (
              <Heading
                key={column.field}
                text={column.heading}
                order={column.order}
                current={order}
              />
            ))}
            <th>Share</th>
            <th>Running total</th>
          </tr>
        </thead>
        <tbody>{children}</tbody>
      </table>
    </div>
  );
}

/** Lists a set's building sequences by pages, and draws the one that the user chooses. */
export function SequenceTable({ listing }: { listing: Listing }): ReactNode {
  const { n, area, height, orderBy } = listing;
  const params = useParams();
  const chosen = params.get('blocks');
  const cursors = params.get('pages')?.split(CURSOR_SEPARATOR) ?? [];
  const after = cursors.at(-1);
  const question = [n, area, height, orderBy, after];
  const answer = useAnswer(
    (options) => api().buildingSequences({ ...listing, first: PAGE_SIZE, after }, options),
    question,
  );
  const page = answer.value;
  const hasRows = page !== undefined && page.nodes.length > 0;
  // The earlier pages are asked for once this one has come, when the server has its table ready.
  const basis = useAnswer(
    async (options) =>
      hasRows ? fetchShareBasis(listing, PAGE_SIZE * cursors.length, options) : undefined,
    [...question, hasRows],
  );
  const isEmpty = cursors.length === 0 && page?.nodes.length === 0;
  return (
    <section>
      <h2>{ORDERS[orderBy]}</h2>
      <p>
        Press m(a) or P(a) to sort the whole set. A share is P(a) as a part of D({n}, {area}).
        Choose a sequence to see its blocks, and to draw a path and a permutation from it.
      </p>
      {!isEmpty && (
        <Table order={orderBy}>
          {page && <SequenceRows listing={listing} page={page} basis={basis.value} />}
        </Table>
      )}
      <ShowAnswer answer={answer}>{() => !hasRows && <p>There are none.</p>}</ShowAnswer>
      <ErrorMessage error={basis.error} />
      {!isEmpty && <Pager cursors={cursors} pageInfo={page?.pageInfo} onPageChange={showPage} />}
      {chosen !== null && <ChosenSequence set={listing} blocksText={chosen} />}
    </section>
  );
}
