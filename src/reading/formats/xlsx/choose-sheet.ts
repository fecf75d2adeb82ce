// Chooses the sheet of a workbook to read, or asks the user which.
import { badInput, quote } from '../../../errors.js';
import type { Row } from '../../grid.js';
import { keyOf } from '../../names.js';
import { some, Unclear, wrongOption } from '../../questions.js';
import type { Sheet, Workbook } from './workbook.js';

/** A message names at most this many sheets, to stay within a few lines. */
const MAX_NAMED_SHEETS = 20;

/** Whether a sheet has two rows of two cells. One that has less is likely to hold only notes. */
function hasTable({ rows }: Sheet): boolean {
  const hasSeveralCells = ({ cells }: Row): boolean =>
    cells.filter((cell) => cell !== '').length > 1;
  return rows.filter(hasSeveralCells).length > 1;
}

function likelySheets({ filledSheets, visibleSheets }: Workbook): readonly Sheet[] {
  const tables = visibleSheets.filter(hasTable);
  if (tables.length > 0) return tables;
  return visibleSheets.length > 0 ? visibleSheets : filledSheets;
}

function guessSheet(workbook: Workbook): Sheet {
  const likely = likelySheets(workbook);
  if (likely.length === 1) return likely[0];
  const names = likely.map(({ name }) => name);
  throw new Unclear(`The sheets ${some(names, MAX_NAMED_SHEETS)} each have data.`, [
    ...names.map((sheet) => ({ sheet })),
    { allSheets: true },
  ]);
}

/** A name goes before a position, so that a sheet called "2" is found wherever it stands. */
function findSheet({ sheets, sheetsByName }: Workbook, given: string): Sheet | undefined {
  return (
    sheetsByName.get(given) ??
    sheets.find(({ name }) => keyOf(name) === keyOf(given)) ??
    sheets[Number(given) - 1]
  );
}

/** Returns the sheet with the given name or position, or else the only one that has a table. */
export function chooseSheet(workbook: Workbook, given: string | undefined): Sheet {
  if (workbook.filledSheets.length === 0) throw badInput('The workbook is empty.');
  if (given === undefined) return guessSheet(workbook);
  const found = findSheet(workbook, given);
  if (found && found.rows.length > 0) return found;

  const names = workbook.filledSheets.map(({ name }) => name);
  const byName = `one of ${some(names, MAX_NAMED_SHEETS)}`;
  const byPosition = `its position from 1 to ${workbook.sheets.length}`;
  throw wrongOption(
    'sheet',
    `must be ${byName}, or ${byPosition}, but got ${quote(given)}`,
    names.map((sheet) => ({ sheet })),
  );
}
