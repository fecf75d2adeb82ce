// Reads a table with spaces between its cells, whether it was typed or printed by R or pandas as a
// matrix, a data frame, a tibble, a series or a named vector.
import { quote } from '../../../errors.js';
import { isNumeric } from '../../cells.js';
import type { Grid } from '../../grid.js';
import type { Phrase } from '../../questions.js';
import { SPACES, type TextRow } from '../separated/fields.js';
import { separatedBy } from '../separated/separator.js';
import type { Line, Source } from '../source.js';
import { separateAnnotations } from './annotations.js';
import { joinBlocks } from './blocks.js';
import { splitNamedVector } from './named-vector.js';

/** Matches how a tibble or a matrix of R begins: `# A tibble`, `[,1]` or `[1,]`. */
const R_TABLE_START = /^\s*(# A tibble|\[,1\]|\[1,\])/;

/** Matches how a series of pandas ends, such as `dtype: int64`. */
const SERIES_END = /\bdtype: \w+\s*$/;

/** The end of a series is looked for in this many characters, which is a line of a terminal. */
const END_LENGTH = 80;

/** Matches a tibble that has a number with a fraction. */
const TIBBLE_WITH_FRACTION = /^\s*# A tibble[^]*\d\.\d/;

/** Whether a text is surely a print, so that commas within it separate nothing. */
export function isPrintedTable({ text }: Source): boolean {
  return R_TABLE_START.test(text) || SERIES_END.test(text.slice(-END_LENGTH));
}

function isNameAndNumber({ cells }: TextRow): boolean {
  return cells.length === 2 && !isNumeric(cells[0]) && isNumeric(cells[1]);
}

/** Warns that a line such as "Apollo 13" could be one name. */
function noteOnNumberInName({ text }: Line): Phrase {
  return (say) =>
    `The number in ${quote(text.trim())} was taken as a score. ` +
    `If it is part of the name, give ${say({ separator: 'none' })}.`;
}

/**
 * Reads a table with spaces between its cells, or returns undefined if each line is one cell.
 * `isKnownTable` says that the user or the format has already ruled that out.
 */
export function readSpaced(source: Source, isKnownTable: boolean): Grid | undefined {
  const { lines, skipped } = separateAnnotations(source);
  const namedVector = splitNamedVector(lines);
  if (namedVector) {
    return {
      format: { kind: 'printed', description: 'a named vector' },
      rows: namedVector,
      skipped,
      implied: { header: false, layout: 'judges-in-columns' },
    };
  }

  const rows = joinBlocks(lines, isKnownTable);
  if (!rows) return undefined;
  const notes: Phrase[] = [];
  if (TIBBLE_WITH_FRACTION.test(source.text)) {
    notes.push('A tibble prints rounded numbers, which may tie where the data do not.');
  }
  if (!isKnownTable && rows.length > 1 && rows.every(isNameAndNumber)) {
    notes.push(noteOnNumberInName(lines[0]));
  }
  const hasEmptyCorner = rows.length > 1 && rows[0].cells[0] === '';
  const implied = hasEmptyCorner ? { header: true } : {};
  return { format: separatedBy(SPACES), rows, skipped, implied, notes };
}
