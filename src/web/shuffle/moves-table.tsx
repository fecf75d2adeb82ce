// The shuffled list as a table, which tells where each item came from and how far it went.
import type { ReactNode } from 'react';
import { WindowedTable } from '../components/windowed-table.js';
import { formatGrouped } from '../format.js';
import { isBlank } from './items.js';
import type { Shuffle } from './request.js';

const HEADINGS = ['New place', 'Item', 'Old place', 'Move'];
const ITEM_COLUMN = HEADINGS.indexOf('Item');
const MOVE_COLUMN = HEADINGS.indexOf('Move');

/** The table cuts a longer item in any case, and a browser is slow to lay out a huge line. */
const MAX_SHOWN_CHARACTERS = 1000;

function Item({ item }: { item: string }): ReactNode {
  if (isBlank(item)) return <small>(blank line)</small>;
  const isCut = item.length > MAX_SHOWN_CHARACTERS;
  const shown = isCut ? `${item.slice(0, MAX_SHOWN_CHARACTERS)}…` : item;
  // A right-to-left item gets its own direction, so that it is its end that the column cuts off.
  return (
    <div className="item" dir="auto" title={shown}>
      {shown}
    </div>
  );
}

interface MoveProps {
  /** The new place less the old one, which is negative for a move up the list. */
  readonly shift: number;
  readonly largestMove: number;
}

function Move({ shift, largestMove }: MoveProps): ReactNode {
  if (shift === 0) return <small>stayed</small>;
  const distance = Math.abs(shift);
  const direction = shift < 0 ? 'up' : 'down';
  return (
    <div className={`move ${direction}`}>
      <span className="bar" style={{ width: `${(100 * distance) / largestMove}%` }} />
      {formatGrouped(distance)}{' '}
      <span role="img" aria-label={direction}>
        {shift < 0 ? '↑' : '↓'}
      </span>
    </div>
  );
}

interface Props {
  /** The items in their new order. */
  readonly shuffled: readonly string[];
  readonly permutation: Shuffle['permutation'];
}

/** One row for each item, in the new order. */
export function MovesTable({ shuffled, permutation }: Props): ReactNode {
  const { values, largestMove } = permutation;

  function cell(row: number, column: number): string {
    return formatGrouped(column === 0 ? row + 1 : values[row]);
  }

  function renderCell(row: number, column: number): ReactNode {
    if (column === ITEM_COLUMN) return <Item item={shuffled[row]} />;
    if (column !== MOVE_COLUMN) return cell(row, column);
    return <Move shift={row + 1 - values[row]} largestMove={largestMove} />;
  }

  return (
    <WindowedTable
      label="The shuffled list"
      headings={HEADINGS}
      rowCount={values.length}
      cell={cell}
      renderCell={renderCell}
    />
  );
}
