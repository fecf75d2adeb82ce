// Puts the cells of one sheet into rows.
import type { Cell } from '../../cells.js';
import type { Row } from '../../grid.js';
import { readCell, type CellTables } from './cell.js';
import { areAllFormulasZero, hasFormula, UNCALCULATED } from './formulas.js';
import { attribute, elements } from './xml.js';

/** What reading a sheet needs from its workbook. */
export interface SheetContext extends CellTables {
  /** Whether the workbook asks for its formulas to be calculated when it is opened. */
  readonly awaitsCalculation: boolean;
  /** Counts values that are about to be stored, and throws once the workbook has too many. */
  readonly countValues: (count: number) => void;
}

interface Address {
  /** Counted from 0. */
  readonly column: number;
  /** Counted from 1. */
  readonly line: number;
}

/** Matches the address of a cell, such as "AB12". */
const ADDRESS = /^([A-Z]{1,3})(\d{1,7})$/;
const LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';

/** An empty row takes the memory of about this many values. */
const VALUES_FOR_A_ROW = 8;

function parseAddress(address: string): Address {
  const match = ADDRESS.exec(address);
  if (!match) throw new Error('A cell has a faulty address.');
  let position = 0;
  for (const letter of match[1]) position = position * LETTERS.length + LETTERS.indexOf(letter) + 1;
  return { column: position - 1, line: Number(match[2]) };
}

/** The cells of each line that has any. */
type CellsByLine = Map<number, Cell[]>;

function put(lines: CellsByLine, address: Address, cell: Cell, context: SheetContext): void {
  let cells = lines.get(address.line);
  if (!cells) {
    context.countValues(VALUES_FOR_A_ROW);
    cells = [];
    lines.set(address.line, cells);
  }
  context.countValues(Math.max(1, address.column + 1 - cells.length));
  while (cells.length < address.column) cells.push('');
  cells[address.column] = cell;
}

function readCells(xml: string, context: SheetContext): CellsByLine {
  const hasPlaceholders = context.awaitsCalculation && areAllFormulasZero(xml);
  const lines: CellsByLine = new Map();
  let address: Address = { column: -1, line: 0 };
  // A row or a cell that does not say where it is follows the one before it.
  for (const row of elements(xml, 'row')) {
    const statedLine = Number(attribute(row, 'r'));
    address = { column: -1, line: statedLine > 0 ? statedLine : address.line + 1 };
    for (const element of elements(row.content, 'c')) {
      const stated = attribute(element, 'r');
      address = stated ? parseAddress(stated) : { column: address.column + 1, line: address.line };
      const cell = readCell(element, context);
      if (cell === '') continue;
      const isPlaceholder = hasPlaceholders && hasFormula(element);
      put(lines, address, isPlaceholder ? UNCALCULATED : cell, context);
    }
  }
  return lines;
}

/** Repeats a merged cell on each of its lines, and a merged number in each of its columns too. */
function fillMergedCells(xml: string, lines: CellsByLine, context: SheetContext): void {
  for (const merge of elements(xml, 'mergeCell')) {
    const corners = attribute(merge, 'ref').split(':').map(parseAddress);
    const first = corners[0];
    const last = corners[corners.length - 1];
    const cell = lines.get(first.line)?.[first.column] ?? '';
    if (cell === '') continue;
    // Text across several columns is a title, and is not repeated.
    const lastColumn = typeof cell === 'number' ? last.column : first.column;
    for (let line = first.line; line <= last.line && lines.has(line); line++) {
      for (let column = first.column; column <= lastColumn; column++) {
        put(lines, { column, line }, cell, context);
      }
    }
  }
}

/** Returns the rows of a sheet that have cells, from the top. */
export function readRows(xml: string, context: SheetContext): Row[] {
  const lines = readCells(xml, context);
  fillMergedCells(xml, lines, context);
  const rows = Array.from(lines, ([line, cells]) => ({ line, cells }));
  return rows.sort((a, b) => a.line - b.line);
}
