// Recognises formulas that were never calculated. A spreadsheet program saves the value of each
// formula beside it, but a library that writes workbooks, such as openpyxl, cannot.
import { attribute, contentOf, elements, hasTag, type Element } from './xml.js';

/** The cell that stands for such a formula. Like "#DIV/0!", it is neither a number nor a blank. */
export const UNCALCULATED = '#UNCALCULATED!';

/** What a user can do about such formulas. */
export const HOW_TO_CALCULATE =
  'Open the file in a spreadsheet program, let it recalculate, and save it once.';

/** Whether a cell, which is a <c> element, has a formula. */
export const hasFormula = (cell: Element): boolean => hasTag(cell.content, 'f');

/** Whether a cell has a formula without a value. Only a formula for text can have an empty one. */
export function lacksValue(cell: Element, value: string | undefined): boolean {
  if (value || !hasFormula(cell)) return false;
  return value === undefined || attribute(cell, 't') !== 'str';
}

/**
 * Whether no formula of a sheet has a value other than 0. XlsxWriter puts 0 in place of each value,
 * and marks the workbook to be calculated when it is opened.
 */
export function areAllFormulasZero(sheetXml: string): boolean {
  if (!hasTag(sheetXml, 'f')) return false;
  for (const cell of elements(sheetXml, 'c')) {
    if (!hasFormula(cell)) continue;
    const value = contentOf(cell.content, 'v');
    if (value && value !== '0') return false;
  }
  return true;
}
