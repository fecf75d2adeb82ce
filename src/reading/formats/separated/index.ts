// Reads any text that is in no more distinctive format: with a separator, with spaces between its
// cells, or in one column.
import type { Grid } from '../../grid.js';
import type { ReadOptions } from '../../types.js';
import { isLongText, requireShortText } from '../limits.js';
import { readSpaced } from '../printed/table.js';
import { headOf, linesOf, skippedLine, type Source } from '../source.js';
import { readDelimited } from './delimited.js';
import { NONE, SPACES, wordsOf } from './fields.js';
import { readPadded } from './padded.js';
import { findSeparator, parseSeparator } from './separator.js';

/** Matches a first line that tells Excel the separator, such as "sep=;", and captures that. */
const DECLARATION = /^"?sep=(.)"?[,;\t ]*\n/i;

/** Matches a space, a tab or a no-break space. */
const ANY_SPACE = /[ \t\u00a0]/;

/** Reads a text whose cells may be separated by spaces. `isStated` says that the user said so. */
function readWithSpaces(source: Source, isStated: boolean, options: ReadOptions): Grid {
  const isLong = isLongText(source, options);
  const tried = isLong ? headOf(source) : source;
  const spaced = readSpaced(tried, isStated);
  if (!spaced) return readDelimited(source, isStated ? SPACES : NONE, options);
  if (!isLong) return spaced;

  // Lining up words takes the whole text in memory. A long text can only be split at every space,
  // and is refused if its head shows that this would break up its names.
  const lastCells = [...spaced.rows].at(-1)?.cells;
  const lastWords = wordsOf(linesOf(tried).at(-1)!.text);
  if (String(lastCells) !== String(lastWords)) requireShortText(source, options);
  return readDelimited(source, SPACES, options);
}

/** Reads a text by the separator that the options give or that it declares, or else finds one. */
export function readSeparated(source: Source, options: ReadOptions): Grid {
  const stated = options.separator === undefined ? undefined : parseSeparator(options.separator);
  const declaration = DECLARATION.exec(source.text);
  if (declaration) {
    const [text, declared] = declaration;
    const rest = { text: source.text.slice(text.length), firstLine: source.firstLine + 1 };
    const skipped = [skippedLine({ line: source.firstLine, text }, 'declaration')];
    return readDelimited(rest, stated ?? declared, options, skipped);
  }
  if (stated === SPACES) return readWithSpaces(source, true, options);
  if (stated !== undefined) return readDelimited(source, stated, options);

  const found = findSeparator(source, options);
  if (found === '\t') return readPadded(source) ?? readDelimited(source, found, options);
  if (found !== undefined) return readDelimited(source, found, options);
  if (ANY_SPACE.test(source.text)) return readWithSpaces(source, false, options);
  return readDelimited(source, NONE, options);
}
