// A shuffled list with its summary, its method, and the ways to take it away.
import { memo, useState, type ReactNode } from 'react';
import { CopyButton } from '../components/controls.js';
import { formatGrouped } from '../format.js';
import { Figures } from '../rankings/results.js';
import { saveFile } from '../save.js';
import { textOfItems } from './items.js';
import { MovesTable } from './moves-table.js';
import type { Shuffle } from './request.js';

const methodDescriptions: Record<Shuffle['method'], string> = {
  FISHER_YATES: 'This is an ordinary shuffle. Every order that fits the settings is equally likely',
  EXACT: 'One of all the orders with this total was picked, and each is equally likely',
  TWO_STAGE:
    'This order was drawn in two stages. Every order with this total is equally likely, up to rounding',
  SWAP_CHAIN:
    'This order was made by many random swaps. It fits the settings exactly, but the draw is only approximately uniform: some orders may be likelier than others',
};

function Summary({ permutation }: Pick<Shuffle, 'permutation'>): ReactNode {
  const { totalDisplacement, largestMove, fixedPoints } = permutation;
  const figures = [
    { name: 'Total displacement', value: formatGrouped(totalDisplacement) },
    { name: 'Largest move', value: formatGrouped(largestMove) },
    { name: 'Items that stayed', value: formatGrouped(fixedPoints) },
  ];
  return <Figures figures={figures} />;
}

/**
 * The table holds only the rows in view, so this is the text to select where the browser refuses to
 * copy. A long text is slow to lay out, so it enters the page only when it is asked for.
 */
function PlainText({ text }: { text: string }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <details className="on-screen" onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>As plain text</summary>
      {isOpen && (
        <textarea aria-label="Shuffled list as text" readOnly rows={7} wrap="off" value={text} />
      )}
    </details>
  );
}

interface Props {
  /** The items in their old order. */
  readonly items: readonly string[];
  readonly shuffle: Shuffle;
}

/** Shows a shuffle of the items. It is memoised, since a long list is slow to put in order. */
export const ShuffleResult = memo(function ShuffleResult({ items, shuffle }: Props): ReactNode {
  const { permutation, method, seed } = shuffle;
  const shuffled = permutation.values.map((oldPlace) => items[oldPlace - 1]);
  const text = textOfItems(shuffled);

  function download(): void {
    saveFile(`shuffled-seed-${seed}.txt`, new Blob([text], { type: 'text/plain' }));
  }

  return (
    <>
      <Summary permutation={permutation} />
      <MovesTable shuffled={shuffled} permutation={permutation} />
      <div className="controls">
        <CopyButton text={text} label="Copy list" />
        <button onClick={download}>Download list</button>
      </div>
      <p className="method">
        {methodDescriptions[method]} (method {method}, seed {seed}).
      </p>
      <PlainText text={text} />
    </>
  );
});
