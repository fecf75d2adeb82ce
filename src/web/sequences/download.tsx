import { useState, type ReactNode } from 'react';
import type { RequestOptions, SequenceFieldsFragment } from '../../client/index.js';
import { formatCsv } from '../../text/csv.js';
import { useAnswer } from '../answer.js';
import { allPages, api } from '../api.js';
import { Button } from '../components/controls.js';
import { ErrorMessage } from '../components/feedback.js';
import { formatGrouped } from '../format.js';
import { saveFile } from '../save.js';
import { COUNT_COLUMNS, type SequenceSet } from './blocks.js';

/** The page holds the whole file in memory before it is saved, so the file must stay modest. */
const MAX_SEQUENCES = 100_000;

function csvRow(sequence: SequenceFieldsFragment): string[] {
  const counts = COUNT_COLUMNS.map(({ field }) => String(sequence[field]));
  return [sequence.blocks.join(' '), ...counts];
}

async function downloadAll(set: SequenceSet, options: RequestOptions): Promise<void> {
  const { n, area, height } = set;
  const { pageSize } = await api().limits(undefined, options);
  const header = ['blocks', ...COUNT_COLUMNS.map(({ heading }) => heading)];
  const chunks = [formatCsv([header])];
  const pages = allPages((after) =>
    api().buildingSequences({ n, area, height, first: pageSize, after }, options),
  );
  for await (const sequences of pages) chunks.push(formatCsv(sequences.map(csvRow)));
  const ending = height === undefined ? '' : `-height-${height}`;
  saveFile(`sequences-${n}-${area}${ending}.csv`, new Blob(chunks, { type: 'text/csv' }));
}

interface Props {
  readonly set: SequenceSet;
  /** How many sequences the set has. Undefined if the server could not count them. */
  readonly total?: bigint;
}

/** Offers all of a set's sequences as CSV. It must be mounted anew for another set. */
export function Download({ set, total }: Props): ReactNode {
  // Each click reruns `useAnswer`, so a download is aborted and retried like any other request.
  const [clicks, setClicks] = useState(0);
  const { loading, error } = useAnswer(
    async (options) => {
      if (clicks > 0) await downloadAll(set, options);
    },
    [clicks],
  );

  if (total === undefined || total > MAX_SEQUENCES) {
    return (
      <p>
        This page downloads up to {formatGrouped(MAX_SEQUENCES)} sequences.{' '}
        <code>
          disarray sequences {set.n} {set.area}
          {set.height !== undefined && ` --height ${set.height}`}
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
