// Gives one sheet of a workbook as a grid, with what the user should know about it.
import { quote } from '../../../errors.js';
import { Cells, type Grid } from '../../grid.js';
import type { ReadOptions, Skipped } from '../../types.js';
import { requireWithinLimit } from '../limits.js';
import { chooseSheet } from './choose-sheet.js';
import { HOW_TO_CALCULATE, UNCALCULATED } from './formulas.js';
import type { Sheet, Workbook } from './workbook.js';

function unreadSheets(workbook: Workbook, chosen: Sheet, options: ReadOptions): Sheet[] {
  if (!options.allSheets) return workbook.filledSheets.filter((sheet) => sheet !== chosen);
  // Each sheet with a list is read separately. Only the first reports the skipped sheets.
  if (chosen !== workbook.listSheets[0]) return [];
  const lists = new Set(workbook.listSheets);
  return workbook.filledSheets.filter((sheet) => !lists.has(sheet));
}

function skippedSheet({ name, isHidden }: Sheet): Skipped {
  return { where: `sheet ${quote(name)}`, what: isHidden ? 'a hidden sheet' : 'another sheet' };
}

function notesOn({ rows, hasHiddenCells }: Sheet): string[] {
  const notes: string[] = [];
  if (hasHiddenCells) notes.push('The sheet has hidden rows or columns, which are read too.');
  const uncalculated = rows.find(({ cells }) => cells.includes(UNCALCULATED));
  if (uncalculated) {
    const fact = `Line ${uncalculated.line} has a formula that was never calculated.`;
    notes.push(`${fact} ${HOW_TO_CALCULATE}`);
  }
  return notes;
}

/** Reads the sheet that the options name, or else the only one that has a table. */
export function readSheet(workbook: Workbook, options: ReadOptions): Grid<Cells> {
  const sheet = chooseSheet(workbook, options.sheet);
  const width = sheet.rows.reduce((widest, { cells }) => Math.max(widest, cells.length), 0);
  const lastLine = sheet.rows[sheet.rows.length - 1].line;
  requireWithinLimit('cells', lastLine * width, options);
  return {
    format: { kind: 'workbook', description: `the sheet ${quote(sheet.name)} of an xlsx workbook` },
    rows: new Cells(sheet.rows, options),
    skipped: unreadSheets(workbook, sheet, options).map(skippedSheet),
    implied: {},
    notes: notesOn(sheet),
  };
}
