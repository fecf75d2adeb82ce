// Reads what one cell of a sheet holds.
import type { Cell } from '../../cells.js';
import { lacksValue, UNCALCULATED } from './formulas.js';
import type { Style } from './styles.js';
import { attribute, contentOf, elements, unescapeXml, type Element } from './xml.js';

/** The lists of a workbook that its cells refer to by position. */
export interface CellTables {
  readonly sharedStrings: readonly string[];
  readonly styles: readonly Style[];
}

/** Matches the start of the aids to pronunciation, <rPh>, that may follow Japanese text. */
const PHONETIC_GUIDE = /<(?:[\w.-]+:)?rPh\b/;

/** Returns the text of a shared or an inline string, whose runs may each have their own font. */
export function textOf({ content }: Element): string {
  const [withoutGuides] = content.split(PHONETIC_GUIDE, 1);
  let text = '';
  for (const run of elements(withoutGuides, 't')) text += run.content;
  return unescapeXml(text).trim();
}

/** Reads a <c> element. A formula gives the value that was saved with it. */
export function readCell(cell: Element, { sharedStrings, styles }: CellTables): Cell {
  const type = attribute(cell, 't');
  if (type === 'inlineStr') return textOf(cell);
  const value = contentOf(cell.content, 'v');
  if (!value) return lacksValue(cell, value) ? UNCALCULATED : '';
  if (type === 'b') return value === '1' ? 'TRUE' : 'FALSE';

  const number = Number(value);
  if (type === 's') {
    const text: string | undefined = sharedStrings[number];
    if (text === undefined) throw new Error('A cell refers to a string that does not exist.');
    return text;
  }
  const isNumber = (type === '' || type === 'n') && Number.isFinite(number);
  if (!isNumber) return unescapeXml(value).trim();
  const style: Style | undefined = styles[Number(attribute(cell, 's'))];
  return style === undefined ? number : style(number);
}
