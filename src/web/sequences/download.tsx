import { useState, type ReactNode } from 'react';
import type { RequestOptions, SequenceFieldsFragment } from '../../client/index.js';
import { formatCsv } from '../../text/csv.js';
import { useAnswer } from '../answer.js';
import { allPages, api } from '../api.js';
import { Button } from '../components/controls.js';
import { ErrorMessage } from '../components/feedback.js';
import { formatGrouped } from '../format.js';
import { saveFile } from '../save.js';
import { COUNT_COLUMNS, type Listing, type Order } from './blocks.js';

/** The page holds the whole file in memory before it is saved, so the file must stay modest. */
const MAX_SEQUENCES = 100_000;

function csvRow(sequence: SequenceFieldsFragment): string[] {
  const counts = COUNT_COLUMNS.map(({ field }) => String(sequence[field]));
  return [sequence.blocks.join(' '), ...counts];
}

/** Sorts sequences that are in the order of their blocks. Those of equal weight keep that order. */
function sortAs(order: Order, sequences: SequenceFieldsFragment[]): void {
  const field = COUNT_COLUMNS.find((column) => column.order === order)?.field;
  if (field) sequences.sort((a, b) => Math.sign(Number(b[field] - a[field])));
}

async function downloadAll(listing: Listing, options: RequestOptions): Promise<void> {
  const { n, area, height, orderBy } = listing;
  const { pageSize } = await api().limits(undefined, options);
  // The sorting is done here, because the server would search from the start for each page.
  const pages = allPages((after) =>
    api().buildingSequences({ n, area, height, first: pageSize, after }, options),
  );
  const sequences: SequenceFieldsFragment[] = [];
  for await (const page of pages) for (const sequence of page) sequences.push(sequence);
  sortAs(orderBy, sequences);

  const header = ['blocks', ...COUNT_COLUMNS.map(({ heading }) => heading)];
  const lines = [header, ...sequences.map(csvRow)].map((row) => formatCsv([row]));
  const ending = height === undefined ? '' : `-height-${height}`;
  saveFile(`sequences-${n}-${area}${ending}.csv`, new Blob(lines, { type: 'text/csv' }));
}

interface Props {
  readonly listing: Listing;
  /** How many sequences the set has. Undefined if the server could not count them. */
  readonly total?: bigint;
}

/** Offers a whole set as CSV, in the table's order. It must be mounted anew for another set. */
export function Download({ listing, total }: Props): ReactNode {
  // Each click reruns `useAnswer`, so a download is aborted and retried like any other request.
  const [clicks, setClicks] = useState(0);
  const { loading, error } = useAnswer(
    async (options) => {
      if (clicks > 0) await downloadAll(listing, options);
    },
    [clicks],
  );

  if (total === undefined || total > MAX_SEQUENCES) {
    return (
      <p>
        This page downloads up to {formatGrouped(MAX_SEQUENCES)} sequences.{' '}
        <code>
          disarray sequences {listing.n} {listing.area}
          {listing.height !== undefined && ` --height ${listing.height}`}
        </code>{' '}
        prints any number.
      </p>
    );
  }
  const isBusy = loading && clicks > 0;
  return (
    <>
      <div className="controls">
        <Button isUnavailable={isBusy} onClick={() => setClicks(clicks + 1)}>
          {isBusy ? 'Downloading…' : 'Download all as CSV'}
        </Button>
      </div>
      <ErrorMessage error={error} />
    </>
  );
}
