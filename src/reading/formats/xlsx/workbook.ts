// Reads all sheets of an xlsx workbook, which is a zip archive of XML files.
import type { Row } from '../../grid.js';
import type { ReadOptions } from '../../types.js';
import { reportingDamage } from '../archives/inflate.js';
import { Zip } from '../archives/zip.js';
import { requireWithinLimit } from '../limits.js';
import { unreadable } from '../signatures.js';
import { textOf } from './cell.js';
import { folderOf, readPart, relationshipsOf } from './parts.js';
import { readRows, type SheetContext } from './sheet.js';
import { readStyles } from './styles.js';
import { attribute, elements, hasTag, isSetOnAny } from './xml.js';

/** One sheet of a workbook. */
export interface Sheet {
  readonly name: string;
  /** The rows that have cells. */
  readonly rows: readonly Row[];
  readonly isHidden: boolean;
  readonly hasHiddenCells: boolean;
}

/** The sheets of a workbook, in the order of their tabs. */
export interface Workbook {
  readonly sheets: readonly Sheet[];
  /** The sheets that have cells. */
  readonly filledSheets: readonly Sheet[];
  /** The sheets that have cells and are not hidden. */
  readonly visibleSheets: readonly Sheet[];
  /** The visible sheets that could hold a list. A sheet with only one cell holds a note. */
  readonly listSheets: readonly Sheet[];
  readonly sheetsByName: ReadonlyMap<string, Sheet>;
}

/** Where the main part is looked for if the archive does not say. */
const USUAL_MAIN_PART = 'xl/workbook.xml';

/** Matches the states "hidden" and "veryHidden". */
const HIDDEN_STATE = /hidden/i;

function findMainPart(zip: Zip): string {
  const stated = relationshipsOf(zip, '').byType.get('officeDocument');
  return stated !== undefined && zip.has(stated) ? stated : USUAL_MAIN_PART;
}

function hasHiddenCells(sheetXml: string): boolean {
  // Few sheets have the word at all, and looking for it is much faster than going through the rows.
  if (!sheetXml.includes('hidden')) return false;
  return isSetOnAny(sheetXml, 'col', 'hidden') || isSetOnAny(sheetXml, 'row', 'hidden');
}

function readSheets(zip: Zip, options: ReadOptions): Sheet[] {
  if (zip.has('content.xml')) throw unreadable('an OpenDocument file, such as ods');
  const mainPath = findMainPart(zip);
  const mainXml = readPart(zip, mainPath);
  if (!hasTag(mainXml, 'workbook')) throw unreadable('a zip archive without an xlsx workbook');

  const { byId, byType } = relationshipsOf(zip, mainPath);
  const readPartOfType = (type: string): string =>
    readPart(zip, byType.get(type) ?? `${folderOf(mainPath)}${type}.xml`);
  let valueCount = 0;
  const context: SheetContext = {
    sharedStrings: Array.from(elements(readPartOfType('sharedStrings'), 'si'), textOf),
    styles: readStyles(readPartOfType('styles'), isSetOnAny(mainXml, 'workbookPr', 'date1904')),
    awaitsCalculation: isSetOnAny(mainXml, 'calcPr', 'fullCalcOnLoad'),
    countValues(count) {
      valueCount += count;
      requireWithinLimit('values', valueCount, options);
    },
  };

  return Array.from(elements(mainXml, 'sheet'), (sheet) => {
    const xml = readPart(zip, byId.get(attribute(sheet, 'id')));
    return {
      name: attribute(sheet, 'name'),
      rows: readRows(xml, context),
      isHidden: HIDDEN_STATE.test(attribute(sheet, 'state')),
      hasHiddenCells: hasHiddenCells(xml),
    };
  });
}

function mayHoldList({ rows }: Sheet): boolean {
  return rows.length > 1 || rows[0].cells.filter((cell) => cell !== '').length > 1;
}

/** Reads a workbook. Throws if it is damaged or too large, or is some other zip archive. */
export function openWorkbook(bytes: Uint8Array, options: ReadOptions): Workbook {
  const sheets = reportingDamage('The workbook', () =>
    readSheets(new Zip(bytes, options), options),
  );
  const filledSheets = sheets.filter(({ rows }) => rows.length > 0);
  const visibleSheets = filledSheets.filter(({ isHidden }) => !isHidden);
  return {
    sheets,
    filledSheets,
    visibleSheets,
    listSheets: visibleSheets.filter(mayHoldList),
    sheetsByName: new Map(sheets.map((sheet) => [sheet.name, sheet])),
  };
}
